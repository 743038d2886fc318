import type { Definitions } from './definition.ts'

export const tagSettings = {
  tags: {
    type: 'section',
    since: '1.0.18',
    summary: 'Tags of this host; each one loads lvm_TAG.conf if there is one.',
  },
  'tags/hosttags': {
    type: 'boolean',
    default: false,
    since: '1.0.18',
    summary: "Make the host's name one of its tags.",
  },
  'tags/<tag>': {
    type: 'section',
    since: '1.0.18',
    summary: 'Gives the host the tag that this section is named after.',
  },
  'tags/<tag>/host_list': {
    type: 'strings',
    since: '1.0.18',
    flags: ['mayBeEmpty'],
    summary: 'If set, only the hosts with these names get the tag.',
  },
} as const satisfies Definitions
