import type { PhysicalVolume } from '../metadata/model/physical-volume.ts'

/** Extents of a PV, in sectors from its first extent, so that a change of the extent size moves nothing. */
export interface Run {
  readonly pv: PhysicalVolume
  readonly start: number
  readonly end: number
}

export const pvName = (pv: PhysicalVolume): string => (pv.deviceHint?.startsWith('/') ? pv.deviceHint : pv.id)

export const pvNames = (runs: readonly Run[]): string[] => [...new Set(runs.map(({ pv }) => pvName(pv)))]

const byPlace = (a: Run, b: Run): number => (a.pv.id === b.pv.id ? a.start - b.start : a.pv.id < b.pv.id ? -1 : 1)

/** The stretches that lie in both lists, each with the two runs that share it. */
export function overlaps<A extends Run, B extends Run>(
  these: readonly A[],
  those: readonly B[],
): (Run & { of: A; and: B })[] {
  const [left, right] = [these.toSorted(byPlace), those.toSorted(byPlace)]
  const shared: (Run & { of: A; and: B })[] = []
  let [l, r] = [0, 0]
  for (let a = left[l], b = right[r]; a && b; a = left[l], b = right[r]) {
    const samePv = a.pv.id === b.pv.id
    const [start, end] = [Math.max(a.start, b.start), Math.min(a.end, b.end)]
    if (samePv && start < end) shared.push({ pv: a.pv, start, end, of: a, and: b })
    if (samePv ? a.end <= b.end : byPlace(a, b) < 0) l++
    else r++
  }
  return shared
}

/** The runs of which some part is not among the others. */
export function notWithin(runs: readonly Run[], others: readonly Run[]): Run[] {
  const covered = new Map<Run, number>()
  for (const { of, start, end } of overlaps(runs, others)) covered.set(of, (covered.get(of) ?? 0) + end - start)
  return runs.filter(run => (covered.get(run) ?? 0) < run.end - run.start)
}
