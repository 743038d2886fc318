import { type NamedText, SyntaxFault } from '../../base/syntax-fault.ts'
import type { DeviceMapper } from '../../machine/device-mapper.ts'
import type { Device } from '../../machine/machine.ts'
import { parseVolumeGroup, type VolumeGroup } from '../model/volume-group.ts'
import { assemble, type Inventory } from './inventory.ts'
import type { Problem } from './problem.ts'
import { copiesIn, type DeviceRecord, readDevices } from './read-devices.ts'
import { VgCache } from './vg-cache.ts'

export interface ScanRequest {
  readonly devices: readonly Device[]
  readonly texts?: readonly NamedText[]
  /** Of two devices with one PV, the one that holds an active LV is used. */
  readonly mapper?: DeviceMapper
  /** The VGs of earlier scans, which need not be parsed again. */
  readonly cache?: VgCache
  readonly isLocal?: (vg: VolumeGroup) => boolean
}

/** With pauses that double, a commit that is under way gets a second to end. */
const MAX_PASSES = 10

/** Reads devices and texts, and makes an inventory of them. */
export async function scan(request: ScanRequest): Promise<Inventory> {
  const { devices, texts = [], mapper, cache = new VgCache(), isLocal = () => true } = request
  cache.startScan()
  const { versions, problems } = parseTexts(texts)
  const records = await readSettled(devices, cache)
  const holdsActiveLv = (device: Device): boolean => mapper !== undefined && isMapped(device, mapper)
  const inventory = assemble({ records, texts: versions, holdsActiveLv, isLocal })
  return { ...inventory, problems: [...problems, ...inventory.problems] }
}

/** lvm2 commits to one PV after another, so copies that disagree are stale only if they stay as they are. */
async function readSettled(devices: readonly Device[], cache: VgCache): Promise<DeviceRecord[]> {
  let records = await readDevices(devices, cache)
  for (let pass = 1; pass < MAX_PASSES && copiesDisagree(records); pass++) {
    const before = copiesIn(records)
    const isUnderWay = isCommitUnderWay(records)
    if (isUnderWay) await new Promise(resolve => setTimeout(resolve, 2 ** pass))
    for (const device of devices) device.source.forget?.()
    records = await readDevices(devices, cache)
    if (!isUnderWay && copiesIn(records).every((vg, n) => vg === before[n])) break
  }
  return records
}

function copiesDisagree(records: readonly DeviceRecord[]): boolean {
  const versions = new Set(copiesIn(records))
  return new Set(Array.from(versions, vg => vg.id)).size < versions.size
}

/** Whether one area has committed the text that another is still about to. */
function isCommitUnderWay(records: readonly DeviceRecord[]): boolean {
  const rings = records.flatMap(record => record.areas.flatMap(area => area.ring ?? []))
  const committed = new Set(rings.map(ring => ring.committed?.checksum))
  return rings.some(({ precommitted }) => precommitted && committed.has(precommitted.checksum))
}

function parseTexts(texts: readonly NamedText[]): { versions: VolumeGroup[]; problems: Problem[] } {
  const versions: VolumeGroup[] = []
  const problems: Problem[] = []
  for (const text of texts) {
    try {
      versions.push(parseVolumeGroup(text))
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error
      problems.push({ kind: 'bad-text-file', message: `${error.summary}.` })
    }
  }
  return { versions, problems }
}

function isMapped({ number }: Device, mapper: DeviceMapper): boolean {
  if (!number) return false
  const name = `${number.major}:${number.minor}`
  const lvs = mapper.all().filter(({ uuid }) => uuid.startsWith('LVM-'))
  return lvs.some(lv => lv.table().some(({ params }) => params.split(' ').includes(name)))
}
