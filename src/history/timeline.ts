import { Failure } from '../base/failure.ts'
import { groupBy } from '../base/group-by.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import { agree } from './changes.ts'
import type { Copy, Series } from './copies.ts'
import { distinctCopies, read, type Version } from './version.ts'
import { numberRanges } from './words.ts'

/** The past of one VG, under whichever names it has had. */
export class Timeline {
  readonly id: string
  readonly name: string
  readonly formerNames: ReadonlySet<string>
  private readonly series: readonly Series[]
  private readonly present: Copy | undefined

  /** @param current Undefined for a VG that is on no device now. */
  constructor(
    series: readonly Series[],
    readonly current: VolumeGroup | undefined,
  ) {
    this.present = current && presentCopy(current)
    this.series = this.present ? [...series, [this.present]] : series
    const copies = this.series.flat()
    const newest = this.present ?? copies.reduce((a, b) => (b.seqno > a.seqno ? b : a))
    this.id = newest.id
    this.name = newest.name
    this.formerNames = new Set(copies.map(copy => copy.name))
  }

  /** Oldest first, all of them or those with one seqno. */
  async versions(seqno?: number): Promise<Version[]> {
    const series = this.series.map(all => (seqno === undefined ? all : all.filter(copy => copy.seqno === seqno)))
    const versionOf = await identify(series.flat())
    const versions = [...new Set(versionOf.values())].sort((a, b) => a.seqno - b.seqno)
    const present = this.present && versionOf.get(this.present)
    const wasRestored =
      versions.some(({ seqno }, n) => seqno === versions[n + 1]?.seqno) || (present && present !== versions.at(-1))
    if (!wasRestored) return versions
    const orders = series.map(copies => lastOfEach(copies.flatMap(copy => versionOf.get(copy) ?? [])))
    return lastOfEach(orders.reduce(merged, []).concat(present ?? []))
  }

  /** The latest sound version with a seqno, and how many earlier ones share that seqno. */
  async at(seqno: number): Promise<{ vg: VolumeGroup; version: Version; namesakes: number } | undefined> {
    const versions = await this.versions(seqno)
    const version = versions.at(-1)
    const vg = version && (await read(version))?.vg
    return vg && { vg, version, namesakes: versions.length - 1 }
  }

  lacks(seqno: number): Failure {
    const others = this.series.flatMap(copies => copies.map(copy => copy.seqno)).filter(n => n !== seqno && n > 0)
    return new Failure(`No sound copy of seqno ${seqno} of VG ${this.name} is left. It has ${numberRanges(others)}.`)
  }
}

const presentCopy = (vg: VolumeGroup): Copy => ({
  id: vg.id,
  name: vg.name,
  seqno: vg.seqno,
  key: '',
  load: async () => vg,
})

/** A timeline for each VG of which anything is left, by name. */
export function timelinesOf(series: readonly Series[], current: readonly VolumeGroup[]): Timeline[] {
  const parts = series.flatMap(copies => [...groupBy(copies, copy => copy.id)])
  const byId = groupBy(
    parts,
    ([id]) => id,
    ([, copies]) => copies,
  )
  const present = new Map(current.map(vg => [vg.id, vg]))
  const ids = new Set([...byId.keys(), ...present.keys()])
  return Array.from(ids, id => new Timeline(byId.get(id) ?? [], present.get(id))).sort((a, b) =>
    a.name < b.name ? -1 : Number(a.name > b.name),
  )
}

/** Tells which copies hold the same version. Texts are read only where a seqno leaves that open. */
async function identify(copies: readonly Copy[]): Promise<Map<Copy, Version>> {
  const versionOf = new Map<Copy, Version>()
  for (const [seqno, rivals] of groupBy(copies, copy => copy.seqno)) {
    const byKey = await tellApart(seqno, distinctCopies(rivals))
    for (const copy of rivals) {
      const version = byKey.get(copy.key)
      version?.copies.push(copy)
      if (version) versionOf.set(copy, version)
    }
  }
  return versionOf
}

async function tellApart(seqno: number, copies: readonly Copy[]): Promise<Map<string, Version>> {
  if (copies.length === 1) return new Map(copies.map(({ key }) => [key, { seqno, copies: [] }]))
  const byKey = new Map<string, Version>()
  const known: { vg: VolumeGroup; version: Version }[] = []
  for (const copy of copies) {
    const vg = await copy.load()
    if (!vg) continue
    const same = known.findLast(other => agree(other.vg, vg))
    const version = same?.version ?? { seqno, copies: [] }
    if (!same) known.push({ vg, version })
    byKey.set(copy.key, version)
  }
  return byKey
}

const lastOfEach = <T>(items: readonly T[]): T[] => [...new Set(items.toReversed())].reverse()

/** Keeps the order within each list. Clocks can be wrong, so what the lists leave open is settled by seqno. */
function merged(left: readonly Version[], right: readonly Version[]): Version[] {
  const [inLeft, inRight, done] = [new Set(left), new Set(right), new Set<Version>()]
  for (let l = 0, r = 0; l < left.length || r < right.length; ) {
    const [a, b] = [left[l], right[r]]
    if (a && done.has(a)) l++
    else if (b && done.has(b)) r++
    else if (a && b && inRight.has(a) !== inLeft.has(b)) done.add(inRight.has(a) ? b : a)
    else if (a && (!b || a.seqno <= b.seqno)) done.add(a)
    else if (b) done.add(b)
  }
  return [...done]
}
