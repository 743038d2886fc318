import { Failure } from '../base/failure.ts'
import type { Files } from '../base/files.ts'
import { memoised } from '../base/memoised.ts'
import type { Settings } from '../config/settings.ts'
import { numericAttribute } from '../machine/files/sysfs.ts'
import type { PhysicalVolume } from '../metadata/model/physical-volume.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import type { PlanOptions } from './plan/layers.ts'
import { isListed } from './policy/choice.ts'

/** Gathers what the planner must know of the settings and of the PVs' devices. */
export function planOptions(group: FoundVg, settings: Settings, files: Files): PlanOptions {
  const readOnlyList = settings.get('activation/read_only_volume_list') ?? []
  const queueAttribute = (pv: PhysicalVolume, name: string): number => {
    const number = group.pv(pv).device?.number
    if (!number) return 0
    const folder = `/sys/dev/block/${number.major}:${number.minor}`
    // A partition uses the queue of its disk.
    return (
      numericAttribute(files, `${folder}/queue/${name}`) ?? numericAttribute(files, `${folder}/../queue/${name}`) ?? 0
    )
  }
  return {
    isListedReadOnly: lv => isListed(lv, readOnlyList, settings.hostTags),
    isPresent: pv => group.pv(pv).name !== undefined,
    isPersistentMemory: pv => queueAttribute(pv, 'dax') === 1,
    readAheadOf: memoised((pv: PhysicalVolume) => 2 * queueAttribute(pv, 'read_ahead_kb')),
    autoextendThreshold: pool =>
      settings.withMetadataProfile(pool.profile ?? pool.vg.profile).get('activation/thin_pool_autoextend_threshold'),
    stripeFiller: stripeFiller(settings),
    useLinearTarget: settings.get('activation/use_linear_target'),
    defaultReadAhead: settings.get('activation/readahead').toLowerCase() === 'none' ? 0 : 'auto',
  }
}

function stripeFiller(settings: Settings): string {
  const filler = settings.get('activation/missing_stripe_filler')
  // Old configurations name this device, which no longer exists anywhere.
  if (filler === '/dev/ioerror') return 'error'
  if (/^(?:error|zero|\/[^\s#\\]+)$/.test(filler)) return filler
  throw new Failure('activation/missing_stripe_filler must be "error", "zero" or the path of a device')
}
