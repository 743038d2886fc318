import type { Definitions } from './definition.ts'

export const thinAllocationSettings = {
  'allocation/thin_pool_metadata_require_separate_pvs': {
    type: 'boolean',
    default: false,
    since: '2.2.89',
    summary: "Keep a thin pool's metadata off the PVs of its data.",
  },
  'allocation/thin_pool_crop_metadata': {
    type: 'boolean',
    default: false,
    since: '2.3.12',
    summary: 'Cap thin pool metadata at 15.81 GiB, as old releases did.',
  },
  'allocation/thin_pool_zero': {
    type: 'boolean',
    default: true,
    since: '2.2.99',
    profile: 'metadata',
    summary: 'Make a new thin pool zero each chunk before its first use.',
  },
  'allocation/thin_pool_discards': {
    type: 'string',
    default: 'passdown',
    since: '2.2.99',
    profile: 'metadata',
    summary: 'What a new thin pool does with discards: "ignore", "nopassdown" or "passdown".',
  },
  'allocation/thin_pool_chunk_size_policy': {
    type: 'string',
    default: 'generic',
    since: '2.2.101',
    profile: 'metadata',
    summary: 'How a new thin pool\'s chunk size is chosen: "generic" or "performance".',
  },
  'allocation/zero_metadata': {
    type: 'boolean',
    default: true,
    since: '2.3.10',
    summary: 'Zero the whole metadata LV of a new pool.',
  },
  'allocation/thin_pool_chunk_size': {
    type: 'integer',
    hint: 128,
    since: '2.2.99',
    profile: 'metadata',
    summary: 'The chunk size of a new thin pool, in KiB.',
  },
  'allocation/physical_extent_size': {
    type: 'integer',
    default: 4096,
    since: '2.2.112',
    summary: 'The extent size of a new VG, in KiB.',
  },
} as const satisfies Definitions
