import type { Definitions } from './definition.ts'

export const shellSettings = {
  shell: { type: 'section', since: '1.0.0', flags: ['uncommented'], summary: 'The interactive shell.' },
  'shell/history_size': {
    type: 'integer',
    default: 100,
    since: '1.0.0',
    summary: 'How many command lines the shell remembers.',
  },
} as const satisfies Definitions
