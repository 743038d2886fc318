import { Failure } from '../../base/failure.ts'
import { SECTOR } from '../../machine/block-source.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'

// The start of dm-raid's superblock.
const MAGIC = 'DmRd'
const FLAGS_AT = 60
const RESHAPE_ACTIVE = 1

/**
 * The RAID LVs that may be in mid-reshape. lvm2 keeps its RESHAPE flag long after the kernel has finished,
 * so only the array's own superblocks can clear an LV of the suspicion.
 */
export async function reshapingLvs(group: FoundVg): Promise<Set<LogicalVolume>> {
  const reshaping = new Set<LogicalVolume>()
  for (const lv of group.vg.lvs) {
    const raid = lv.as('raid')
    if (!raid || !lv.flags.has('RESHAPE')) continue
    const answers = await Promise.all(raid.metadata.map(image => saysReshaping(image, group)))
    if (answers.includes(true) || !answers.includes(false)) reshaping.add(lv)
  }
  return reshaping
}

/** Undefined where no superblock can be read. */
async function saysReshaping(image: LogicalVolume, group: FoundVg): Promise<boolean | undefined> {
  const area = image.segments[0]?.areas[0]
  if (!area?.pv) return undefined
  const offset = Number(area.pv.peStart + group.vg.sectorsIn(area.start)) * SECTOR
  try {
    const block = await group.pv(area.pv).device?.source.read(offset, SECTOR)
    if (block?.length !== SECTOR || block.toString('latin1', 0, MAGIC.length) !== MAGIC) return undefined
    return (block.readUInt32LE(FLAGS_AT) & RESHAPE_ACTIVE) !== 0
  } catch (error) {
    if (error instanceof Failure) return undefined
    throw error
  }
}
