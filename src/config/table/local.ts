import type { Definitions } from './definition.ts'

export const localSettings = {
  local: {
    type: 'section',
    since: '2.2.117',
    flags: ['uncommented'],
    summary: 'What differs from host to host, best kept in lvmlocal.conf.',
  },
  'local/system_id': {
    type: 'string',
    default: '',
    since: '2.2.117',
    flags: ['mayBeEmpty', 'neverDiffers'],
    summary: 'This host\'s system ID, when global/system_id_source is "lvmlocal".',
  },
  'local/pr_key': {
    type: 'string',
    default: '',
    since: '2.3.32',
    flags: ['neverDiffers'],
    summary: "This host's key for persistent reservations, in hexadecimal.",
  },
  'local/extra_system_ids': {
    type: 'strings',
    since: '2.2.117',
    flags: ['mayBeEmpty'],
    summary: 'Other system IDs whose VGs this host treats as its own.',
  },
  'local/host_id': {
    type: 'integer',
    default: 0,
    since: '2.2.124',
    summary: "This host's number among those that share sanlock VGs, from 1 to 2000.",
  },
} as const satisfies Definitions
