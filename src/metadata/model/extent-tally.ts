import type { PhysicalVolume } from './physical-volume.ts'

export interface ExtentUse {
  /** Extents that faulty metadata hands out twice count once. */
  readonly allocated: number
  readonly overlaps: boolean
}

/** Counts the extents in use on each PV, without an object for each run. */
export class ExtentTally {
  private readonly runs = new Map<PhysicalVolume, { readonly starts: number[]; readonly ends: number[] }>()

  add(pv: PhysicalVolume, start: number, count: number): void {
    const runs = this.runs.get(pv)
    if (runs) {
      runs.starts.push(start)
      runs.ends.push(start + count)
    } else this.runs.set(pv, { starts: [start], ends: [start + count] })
  }

  /** PVs without any run are left out. */
  total(): Map<PhysicalVolume, ExtentUse> {
    return new Map(Array.from(this.runs, ([pv, { starts, ends }]) => [pv, useOf(sorted(starts), sorted(ends))]))
  }
}

const sorted = (numbers: readonly number[]): Float64Array => new Float64Array(numbers).sort()

/** Which start goes with which end makes no difference to what is covered, or to how often. */
function useOf(starts: Float64Array, ends: Float64Array): ExtentUse {
  let allocated = 0
  let overlaps = false
  for (let n = 0, reached = 0; n < starts.length; n++) {
    const start = starts[n] ?? 0
    const end = ends[n] ?? 0
    overlaps ||= start < reached
    allocated += end - Math.max(start, reached)
    reached = end
  }
  return { allocated, overlaps }
}
