import type { Definitions } from './definition.ts'

export const policySettings = {
  'activation/raid_fault_policy': {
    type: 'string',
    default: 'warn',
    since: '2.2.89',
    summary: 'What dmeventd does when a RAID leg fails: "warn" or "allocate".',
  },
  'activation/mirror_image_fault_policy': {
    type: 'string',
    default: ({ text }) => text('activation/mirror_device_fault_policy'),
    since: '2.2.57',
    summary: 'What dmeventd does when a mirror leg fails: "remove", "allocate" or "allocate_anywhere".',
  },
  'activation/mirror_log_fault_policy': {
    type: 'string',
    default: 'allocate',
    since: '1.2.18',
    summary: 'What dmeventd does when a mirror log fails: "remove", "allocate" or "allocate_anywhere".',
  },
  'activation/mirror_device_fault_policy': {
    type: 'string',
    default: 'remove',
    since: '1.2.10',
    deprecated: '2.2.57',
    summary: 'The former name of activation/mirror_image_fault_policy.',
  },
  'activation/snapshot_autoextend_threshold': {
    type: 'integer',
    default: 100,
    since: '2.2.75',
    summary: 'How full a snapshot gets before dmeventd grows it, in percent; 100 for never.',
  },
  'activation/snapshot_autoextend_percent': {
    type: 'integer',
    default: 20,
    since: '2.2.75',
    summary: 'How much dmeventd adds to a snapshot, in percent of its size.',
  },
  'activation/thin_pool_autoextend_threshold': {
    type: 'integer',
    default: 100,
    since: '2.2.89',
    profile: 'metadata',
    summary: 'How full a thin pool gets before dmeventd grows it, in percent; 100 for never.',
  },
  'activation/thin_pool_autoextend_percent': {
    type: 'integer',
    default: 20,
    since: '2.2.89',
    profile: 'metadata',
    summary: 'How much dmeventd adds to a thin pool, in percent of its size.',
  },
  'activation/vdo_pool_autoextend_threshold': {
    type: 'integer',
    default: 100,
    since: '2.3.0',
    profile: 'metadata',
    summary: 'How full a VDO pool gets before dmeventd grows it, in percent; 100 for never.',
  },
  'activation/vdo_pool_autoextend_percent': {
    type: 'integer',
    default: 20,
    since: '2.3.0',
    profile: 'metadata',
    summary: 'How much dmeventd adds to a VDO pool, in percent of its size.',
  },
  'activation/mlock_filter': {
    type: 'strings',
    since: '2.2.62',
    flags: ['advanced'],
    summary: 'Mappings that lvm2 does not pin in memory, by a part of their path.',
  },
  'activation/use_mlockall': {
    type: 'boolean',
    default: false,
    since: '2.2.62',
    summary: 'Make lvm2 pin all of its memory while devices are suspended.',
  },
  'activation/monitoring': {
    type: 'boolean',
    default: true,
    since: '2.2.63',
    summary: 'Have dmeventd watch the LVs that lvm2 activates.',
  },
  'activation/polling_interval': {
    type: 'integer',
    default: 15,
    since: '2.2.63',
    summary: "Seconds between lvm2's looks at a running pvmove or conversion.",
  },
  'activation/auto_set_activation_skip': {
    type: 'boolean',
    default: true,
    since: '2.2.99',
    summary: 'Flag new thin snapshots so that activation passes them over.',
  },
  'activation/activation_mode': {
    type: 'string',
    default: 'degraded',
    since: '2.2.108',
    summary: 'Which LVs may be activated while PVs are missing.',
    details:
      '"complete": only those that miss nothing. "degraded": also RAID LVs that still hold all their data. "partial": any, with the gaps filled in.',
  },
  'activation/lock_start_list': {
    type: 'strings',
    since: '2.2.124',
    flags: ['mayBeEmpty'],
    summary: 'If set, only the shared VGs that match get their locking started.',
  },
  'activation/auto_lock_start_list': {
    type: 'strings',
    since: '2.2.124',
    flags: ['mayBeEmpty'],
    summary: 'If set, only the shared VGs that match get their locking started automatically.',
  },
} as const satisfies Definitions
