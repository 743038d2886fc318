import { groupBy } from '../base/group-by.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import { isPvmove } from '../metadata/model/traits.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import { hasMoved } from './lv-changes.ts'
import { overlaps, pvName, type Run } from './runs.ts'
import { read, type Version } from './version.ts'
import { identityOf, removedVolumes, type Volume, volumesOf } from './volumes.ts'
import { listed, range } from './words.ts'

/** What stands between an old version and its data. */
export interface Outlook {
  /** The newest version, which a restore would replace. */
  readonly newest: VolumeGroup
  /** Each is one or more whole sentences. */
  readonly hazards: string[]
}

/** Looks at every later version, since an LV that came and went has spoilt its extents as surely as one that stayed. */
export async function outlookOf(old: VolumeGroup, later: readonly Version[]): Promise<Outlook> {
  const held = heldRuns(old)
  const reuses = new Map<string, string>()
  const gaps: string[] = []
  let newest = old
  for (const version of later) {
    const vg = (await read(version))?.vg
    if (!vg) continue
    if (vg.seqno > newest.seqno + 1) gaps.push(range(newest.seqno + 1, vg.seqno - 1))
    for (const [pair, sentence] of reusesIn(vg, held)) if (!reuses.has(pair)) reuses.set(pair, sentence)
    newest = vg
  }
  const hazards = [...reuses.values(), ...thinHazards(old, newest), ...staleHazards(old, newest)]
  if (gaps.length > 0) hazards.push(`Seqno ${listed(gaps)} is lost, so another LV may have used the free extents then.`)
  return { newest, hazards }
}

type HeldRun = Run & { readonly volume: Volume }

/** A pvmove holds extents only for other LVs, and a spare holds no data. */
const heldRuns = (vg: VolumeGroup): HeldRun[] =>
  [...volumesOf(vg).tops.values()].flatMap(volume =>
    isPvmove(volume.lv) || volume.lv.isPoolMetadataSpare ? [] : volume.runs.map(run => ({ ...run, volume })),
  )

const isKin = (old: Volume, now: Volume): boolean =>
  now.parts.has(identityOf(old.lv)) || old.parts.has(identityOf(now.lv))

function reusesIn(vg: VolumeGroup, held: readonly HeldRun[]): Map<string, string> {
  const given = overlaps(held, heldRuns(vg)).filter(({ of, and }) => !isKin(of.volume, and.volume))
  const sentences = new Map<string, string>()
  const byPair = groupBy(given, ({ of, and }) => `${identityOf(of.volume.lv)} ${identityOf(and.volume.lv)}`)
  for (const [pair, runs] of byPair) {
    const [loser, taker] = [runs[0]?.of.volume.lv.name, runs[0]?.and.volume.lv.name]
    const places = listed(runs.map(extentsOf))
    sentences.set(
      pair,
      `Extents of LV ${loser} were given to LV ${taker} by seqno ${vg.seqno}: ${places}. What ${taker} wrote there has replaced the data of ${loser}.`,
    )
  }
  return sentences
}

function extentsOf({ pv, start, end }: Run): string {
  const { extentSize } = pv.vg
  return `${pvName(pv)}:${range(Math.floor(start / extentSize), Math.ceil(end / extentSize) - 1)}`
}

/** Whether a removed LV was thin, in a pool that lives on without it. */
export function isForgottenByPool(lv: LogicalVolume, newest: VolumeGroup): boolean {
  const pool = lv.as('thin')?.pool
  return pool !== undefined && volumesOf(newest).holders.has(identityOf(pool))
}

/** A pool keeps its own record of its thin LVs, which no restore of the VG turns back. */
function thinHazards(old: VolumeGroup, newest: VolumeGroup): string[] {
  const { holders } = volumesOf(newest)
  const hazards = removedVolumes(old, newest).flatMap(({ lv }) => {
    const pool = lv.as('thin')?.pool
    if (!pool) return []
    return isForgottenByPool(lv, newest)
      ? `Thin LV ${lv.name} cannot come back this way: pool ${pool.name} forgot its blocks when it was removed.`
      : `Thin LV ${lv.name} comes back only if the metadata of the removed pool ${pool.name} still maps its blocks.`
  })
  for (const lv of old.lvs) {
    const then = lv.as('thin-pool')?.transactionId
    const now = holders.get(identityOf(lv))?.lv.as('thin-pool')?.transactionId
    if (then !== undefined && now !== undefined && then !== now)
      hazards.push(
        `Thin pool ${lv.name} has gone from transaction ${then} to ${now}, so after a restore lvm2 would refuse to activate it.`,
      )
  }
  return hazards
}

function staleHazards(old: VolumeGroup, newest: VolumeGroup): string[] {
  const hazards: string[] = []
  for (const { lv } of removedVolumes(old, newest))
    if (lv.snapshot) hazards.push(`Snapshot ${lv.name} is wrong wherever its origin has been written since.`)
  for (const [id, volume] of volumesOf(old).tops) {
    const now = volumesOf(newest).tops.get(id)
    if (!now) continue
    if (hasMoved(volume, now)) hazards.push(`LV ${now.lv.name} has moved, and a restore would point it at stale data.`)
    else if (now.lv.size > volume.lv.size)
      hazards.push(`LV ${now.lv.name} has grown, and a restore would cut off the end of its data.`)
  }
  const members = new Set(newest.pvs.map(pv => pv.id))
  for (const pv of old.pvs)
    if (!members.has(pv.id)) hazards.push(`PV ${pvName(pv)} has left the VG, and may hold other data now.`)
  return hazards
}
