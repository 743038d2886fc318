import type { Definitions } from './definition.ts'

export const deviceNameSettings = {
  'report/mark_hidden_devices': {
    type: 'boolean',
    default: true,
    since: '2.2.140',
    profile: 'command',
    summary: 'Put brackets round the names of hidden LVs in lists of devices.',
  },
  'report/two_word_unknown_device': {
    type: 'boolean',
    default: false,
    since: '2.2.146',
    summary: 'Call a missing PV "unknown device" instead of "[unknown]".',
  },
} as const satisfies Definitions
