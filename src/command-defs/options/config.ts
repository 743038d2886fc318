import type { OptionTable } from '../model.ts'

/** The options of lvmconfig. */
export const configOptions = {
  typeconfig: { value: 'ConfigType', synonyms: ['type'], description: 'Which settings to print.' },
  atversion: { value: 'String', description: 'Print the settings that this version of lvm2 knows.' },
  sinceversion: {
    value: 'String',
    description: 'With --typeconfig new, print the settings added in this version of lvm2 or later.',
  },
  mergedconfig: { description: 'Print the result of the whole cascade: --config, profiles and files.' },
  metadataprofile: {
    value: 'String',
    description: 'Apply the settings of this metadata profile.',
    in: { vgchange: { effect: 'writes' } },
  },
  validate: { description: 'Check the settings instead of printing them.' },
  ignoreadvanced: { description: 'Leave out advanced settings.' },
  ignoreunsupported: { description: 'Leave out unsupported settings.' },
  ignorelocal: { description: 'Leave out the section "local".' },
  showdeprecated: { description: 'Include deprecated settings.' },
  showunsupported: { description: 'Include unsupported settings.' },
  unconfigured: { description: 'Print the placeholders for defaults that are chosen when lvm2 is built.' },
  valuesonly: { since: '2.03.16', description: 'Print values without their names.' },
  withcomments: { description: 'Describe each setting in a comment.' },
  withsummary: { description: 'Describe each setting in a comment of one line.' },
  withversions: { description: 'Say which version of lvm2 brought each setting.' },
  withspaces: { description: 'Put spaces round each equals sign, and blank lines between commented settings.' },
  withgeneralpreamble: { description: 'Begin with an introduction fit for lvm.conf.' },
  withlocalpreamble: { description: 'Begin with an introduction fit for lvmlocal.conf.' },
} as const satisfies OptionTable
