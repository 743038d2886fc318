import type { Definitions } from './definition.ts'

export const configSettings = {
  config: {
    type: 'section',
    since: '2.2.99',
    flags: ['uncommented'],
    summary: 'How the configuration itself is loaded and checked.',
  },
  'config/checks': {
    type: 'boolean',
    default: true,
    since: '2.2.99',
    summary: 'Warn about unknown settings and values of the wrong type.',
    details: 'A profile is checked, and refused if faulty, whatever this says.',
  },
  'config/validate_metadata': {
    type: 'string',
    default: 'full',
    since: '2.3.28',
    flags: ['advanced'],
    summary: 'Whether lvm2 checks a VG for consistency before writing it: "full" or "none".',
  },
  'config/abort_on_errors': {
    type: 'boolean',
    default: false,
    since: '2.2.99',
    summary: 'Stop, instead of warning, when config/checks finds a fault.',
  },
  'config/profile_dir': {
    type: 'string',
    default: ({ systemDir }) => `${systemDir}/profile`,
    unconfigured: '@DEFAULT_SYS_DIR@/@DEFAULT_PROFILE_SUBDIR@',
    since: '2.2.99',
    flags: ['fixedInShell'],
    summary: 'The folder that holds NAME.profile files.',
  },
} as const satisfies Definitions
