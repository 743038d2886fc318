import { isImageInSync } from '../../../live/sync.ts'
import type { LvFlag } from '../../../metadata/model/flags.ts'
import { hasSegment, isConverting, plays } from '../../../metadata/model/traits.ts'
import { EMPTY_IS_UNDEFINED, fieldsOf } from '../define.ts'
import type { Row } from '../row.ts'
import { isActive } from '../rules/state.ts'

const flagged =
  (flag: LvFlag) =>
  ({ lv }: Row): boolean =>
    lv?.flags.has(flag) ?? false

function hadInitialSync({ lv }: Row): boolean {
  return lv !== undefined && hasSegment(lv, 'raid', 'mirror') && !lv.flags.has('NOTSYNCED')
}

function isSyncedImage({ lv, scope }: Row): boolean {
  if (!lv) return false
  const isImage = plays(lv, 'mirror-image') || (plays(lv, 'raid-image') && !lv.visible)
  return isImage && isImageInSync(scope.live, lv)
}

/** Of a thin merge, only the snapshot counts as merging. */
function isMerging({ lv }: Row): boolean {
  if (lv && plays(lv, 'snapshot-origin', 'external-origin')) return lv.mergingSnapshot !== undefined
  return lv?.snapshot?.merging ?? lv?.as('thin')?.mergeTarget !== undefined
}

function whenFull({ lv }: Row): string {
  if (!lv?.as('thin-pool')) return ''
  return lv.flags.has('ERROR_WHEN_FULL') ? 'error' : 'queue'
}

export const LV_FLAGS = fieldsOf('lv', {
  lv_initial_image_sync: {
    type: 'binary',
    heading: 'InitImgSync',
    width: 10,
    words: ['initial image sync', 'sync'],
    description: 'A mirror or RAID LV was made with a first sync of its images.',
    get: hadInitialSync,
  },
  lv_image_synced: {
    type: 'binary',
    heading: 'ImgSynced',
    width: 10,
    words: ['image synced', 'synced'],
    description: 'An image of a mirror or RAID LV is in sync.',
    get: isSyncedImage,
  },
  lv_merging: {
    type: 'binary',
    heading: 'Merging',
    width: 10,
    words: ['merging'],
    description: 'A snapshot is being merged into its origin.',
    get: isMerging,
  },
  lv_converting: {
    type: 'binary',
    heading: 'Converting',
    words: ['converting'],
    description: 'A mirror is gaining images.',
    get: ({ lv }) => lv !== undefined && isConverting(lv),
  },
  lv_allocation_policy: {
    type: 'string',
    heading: 'AllocPol',
    width: 10,
    description: 'How new extents are chosen for the LV.',
    get: ({ lv }) => lv?.allocationPolicy ?? 'unknown',
  },
  lv_allocation_locked: {
    type: 'binary',
    heading: 'AllocLock',
    width: 10,
    words: ['allocation locked', 'locked'],
    description: 'A pvmove holds the LV, so its extents cannot be changed.',
    get: flagged('LOCKED'),
  },
  lv_fixed_minor: {
    type: 'binary',
    heading: 'FixMin',
    width: 10,
    words: ['fixed minor', 'fixed'],
    description: 'The LV always gets the same minor number.',
    get: flagged('FIXED_MINOR'),
  },
  lv_skip_activation: {
    type: 'binary',
    heading: 'SkipAct',
    width: 15,
    words: ['skip activation', 'skip'],
    description: 'Activation passes the LV over unless told otherwise.',
    get: flagged('ACTIVATION_SKIP'),
  },
  lv_autoactivation: {
    type: 'binary',
    heading: 'AutoAct',
    label: 'enabled',
    description: 'The LV is activated when its PVs appear.',
    get: ({ lv }) => !lv?.flags.has('NOAUTOACTIVATE'),
  },
  lv_when_full: {
    type: 'string',
    heading: 'WhenFull',
    width: 15,
    synonyms: [
      ['error', 'error when full', 'error if no space'],
      ['queue', 'queue when full', 'queue if no space'],
      ...EMPTY_IS_UNDEFINED,
    ],
    description: 'What a full thin pool does with writes: queue or error.',
    get: whenFull,
  },
  lv_active: {
    type: 'binary',
    heading: 'Active',
    words: ['active'],
    description: 'The LV has a device.',
    get: isActive,
  },
  lv_active_locally: {
    type: 'binary',
    heading: 'ActLocal',
    width: 10,
    words: ['active locally', 'active', 'locally'],
    description: 'The LV has a device on this host.',
    get: isActive,
  },
  lv_active_remotely: {
    type: 'binary',
    heading: 'ActRemote',
    width: 10,
    words: ['active remotely', 'active', 'remotely'],
    description: 'The LV has a device on another host. Unknown in a shared VG.',
    get: ({ scope, group }) => (scope.live.available && !group?.vg.shared ? false : undefined),
  },
  lv_active_exclusively: {
    type: 'binary',
    heading: 'ActExcl',
    width: 10,
    words: ['active exclusively', 'active', 'exclusively'],
    description: 'The LV has a device on this host and on no other. Unknown in a shared VG.',
    get: row => (row.group?.vg.shared && isActive(row) ? undefined : isActive(row)),
  },
})
