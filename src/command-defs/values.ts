/** The things that only the surroundings can list. */
export type NameKind = 'vg' | 'lv' | 'pv' | 'field' | 'path' | 'command'

export interface ValueType {
  /** The only words allowed. */
  readonly choices?: readonly string[]
  /** Other spellings of the choices. */
  readonly spellings?: readonly (readonly [spelling: string, choice: string])[]
  readonly pattern?: RegExp
  /** Words for completion to offer, where others are allowed too. */
  readonly hints?: readonly string[]
  readonly names?: NameKind
  /** Several may be given at once, with commas between. */
  readonly list?: true
  /** For the types that are no list of choices. */
  readonly description?: string
}

const table = {
  String: { description: 'Any text.' },
  Number: { pattern: /^\+?\d+$/, description: 'A whole number, zero or more.' },
  Path: { names: 'path', description: 'The path of a file or folder.' },
  VG: { names: 'vg', description: 'The name of a volume group.' },
  LV: { names: 'lv', description: 'A logical volume, as VG/LV or as its path under /dev.' },
  PV: { names: 'pv', description: 'The path of a physical volume.' },
  PVs: { names: 'pv', list: true, description: 'Paths of devices, with commas between.' },
  DevNo: { description: 'A device number, as MAJOR:MINOR.' },
  Tag: { description: 'A tag with @ in front, which stands for everything that bears it.' },
  Fields: { names: 'field', list: true, description: 'Names of fields, with commas between. "-o help" lists them.' },
  Selection: { description: 'A condition on fields, such as "lv_size > 1g". "-S help" lists the operators.' },
  Setting: { description: 'A section or setting of lvm.conf, such as devices/filter.' },
  Version: { description: 'A version of a volume group, by the sequence number that history shows.' },
  Command: { names: 'command', description: 'The name of a command.' },
  Units: {
    hints: [...'rRhHbBsSkKmMgGtTpPeE'],
    description:
      'b for bytes, s for sectors, one of kmgtpe for a power of 1024 or of KMGTPE for a power of 1000; ' +
      'h or H to suit each size, and r or R to mark rounding with "<" as well. A number in front makes a custom unit, as in 4m.',
  },
  Bool: { choices: ['y', 'n'] },
  Activation: {
    choices: ['ay', 'y', 'n', 'ey', 'sy', 'ly', 'en', 'ln'],
    spellings: [
      ['a', 'ay'],
      ['ya', 'ay'],
    ],
  },
  ActivationMode: { choices: ['partial', 'degraded', 'complete'] },
  ConfigType: {
    choices: [
      'current',
      'default',
      'diff',
      'full',
      'list',
      'missing',
      'new',
      'profilable',
      'profilable-command',
      'profilable-metadata',
    ],
  },
  Copies: { choices: ['0', '1', '2'] },
  DumpType: { choices: ['headers', 'metadata', 'metadata_all', 'metadata_area', 'metadata_search', 'backup_to_raw'] },
  Headings: { choices: ['none', 'abbrev', 'full', '0', '1', '2'] },
  MetadataType: { choices: ['lvm2'], spellings: [['2', 'lvm2']] },
  Report: { choices: ['log', 'vg', 'lv', 'pv', 'pvseg', 'seg'] },
  ReportFormat: { choices: ['basic', 'json', 'json_std', 'table', 'csv'] },
  Shell: { choices: ['bash', 'zsh', 'fish'] },
} as const satisfies Record<string, ValueType>

export type ValueTypeName = keyof typeof table

export const valueTypes: Readonly<Record<ValueTypeName, ValueType>> = table

export const configTypes = table.ConfigType.choices

export type ConfigType = (typeof configTypes)[number]

export function isValueTypeName(name: string): name is ValueTypeName {
  return Object.hasOwn(table, name)
}

/** A value in its usual spelling, or undefined if it is not of the type. */
export function readValue(name: ValueTypeName, text: string): string | undefined {
  const { choices, spellings, pattern } = valueTypes[name]
  if (choices) return choices.includes(text) ? text : spellings?.find(([spelling]) => spelling === text)?.[1]
  return !pattern || pattern.test(text) ? text : undefined
}

const LONGEST_LABEL = 40

/** How help writes a type: its choices where they are few, or else its name. */
export function valueLabel(name: ValueTypeName): string {
  const choices = valueTypes[name].choices?.join('|')
  return choices && choices.length <= LONGEST_LABEL ? choices : name
}

/** What a type allows, for the types whose label does not say. */
export function describeValue(name: ValueTypeName): string | undefined {
  const { choices, description } = valueTypes[name]
  return choices && valueLabel(name) === name ? `One of ${choices.join(', ')}.` : description
}
