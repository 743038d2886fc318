import { Failure } from '../../base/failure.ts'
import { type BlockSource, HEAD_BYTES, withCachedHead } from '../block-source.ts'
import { slice } from '../containers/assemble.ts'
import { encryptionOf } from '../containers/luks.ts'
import { type MdMember, mdMember } from '../containers/md.ts'
import { LARGE_SECTOR, readPartitions } from '../partitions/partitions.ts'
import type { PartitionTable } from '../partitions/table.ts'
import { glimpseLabel, startsAsMdMember } from '../signatures.ts'

/** A part of an image that may hold a PV. */
export interface Volume {
  readonly name: string
  readonly image: string
  readonly source: BlockSource
  readonly isPastEnd: boolean
  /** The MD mirror whose contents this is, or lies in. */
  readonly mirror: Mirror | undefined
}

type Mirror = Pick<MdMember, 'array' | 'events'>

interface Survey {
  readonly volumes: Volume[]
  /** What cannot be looked into, each as a sentence. */
  readonly obstacles: string[]
}

/** Finds the volumes on a disk: its partitions, the contents of MD mirrors, and the partitions of those. */
export async function surveyDisk(name: string, open: () => Promise<BlockSource>): Promise<Survey> {
  const survey: Survey = { volumes: [], obstacles: [] }
  await open()
    .then(source => visitDisk({ name, image: name, source, isPastEnd: false, mirror: undefined }, survey))
    .catch(error => survey.obstacles.push(obstacleOf(error)))
  return survey
}

/** What cannot be read costs only itself. */
function obstacleOf(error: unknown): string {
  if (error instanceof Failure) return error.message
  throw error
}

async function visitDisk(whole: Volume, survey: Survey): Promise<void> {
  const disk = { ...whole, source: withCachedHead(whole.source) }
  const table = await partitionsOf(disk.source)
  for (const fault of table?.faults ?? []) survey.obstacles.push(`${disk.name}: ${fault}.`)
  if (!table?.partitions.length) return visitVolume(disk, survey)
  for (const { number, start, size } of table.partitions) {
    const partition = {
      ...disk,
      name: `${disk.name}:p${number}`,
      source: withCachedHead(slice(disk.source, start, size)),
      isPastEnd: start + Math.min(size, HEAD_BYTES) > disk.source.size,
    }
    await visitVolume(partition, survey).catch(error => survey.obstacles.push(obstacleOf(error)))
  }
}

async function visitVolume(volume: Volume, survey: Survey): Promise<void> {
  const { name, source } = volume
  const member = volume.mirror ? undefined : await memberOf(volume)
  if (member?.payload) {
    const mirror = { array: member.array, events: member.events }
    return visitDisk({ ...volume, source: member.payload, mirror }, survey)
  }
  const encryption = await encryptionOf(source)
  if (member) survey.obstacles.push(`${name} is a member of an MD array, but ${member.problem}.`)
  else if (encryption)
    survey.obstacles.push(`${name} is encrypted with ${encryption}: unlock it with cryptsetup first.`)
  else survey.volumes.push(volume)
}

/** A PV that fills its device leaves no room for a superblock at the end, which is far to go in a gzip stream. */
async function memberOf({ source, name }: Volume): Promise<MdMember | undefined> {
  const head = await source.read(0, HEAD_BYTES)
  const isFilled = (glimpseLabel(head)?.deviceBytes ?? 0) >= source.size
  return isFilled && !startsAsMdMember(head) ? undefined : mdMember(source, name)
}

/** An MBR does not say how large a sector is. Large ones are assumed only if that, and only that, finds something. */
async function partitionsOf(disk: BlockSource): Promise<PartitionTable | undefined> {
  const usual = await readPartitions(disk)
  if (!usual || (await leadsToVolume(disk, usual))) return usual
  const large = await readPartitions(disk, LARGE_SECTOR)
  return large && (await leadsToVolume(disk, large)) ? large : usual
}

async function leadsToVolume(disk: BlockSource, { partitions }: PartitionTable): Promise<boolean> {
  for (const { start } of partitions) {
    // A guess must not fail: the error will show when the partition is read in earnest.
    const head = await disk.read(start, HEAD_BYTES).catch(() => Buffer.alloc(0))
    if (glimpseLabel(head) || startsAsMdMember(head)) return true
  }
  return false
}

/** The members of one mirror hold the same PV, so only the most recent is kept. */
export function withoutOlderMirrors(volumes: readonly Volume[]): Volume[] {
  const newest = new Map<string, Mirror>()
  for (const { mirror } of volumes) {
    if (mirror && mirror.events > (newest.get(mirror.array)?.events ?? -1n)) newest.set(mirror.array, mirror)
  }
  return volumes.filter(({ mirror }) => !mirror || newest.get(mirror.array) === mirror)
}
