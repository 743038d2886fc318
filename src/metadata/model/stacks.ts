import { limits } from '../../base/limits.ts'
import type { Segment } from '../segments/index.ts'
import { carriesData, type Link } from './link.ts'
import type { LogicalVolume } from './logical-volume.ts'

interface Visit {
  readonly lv: LogicalVolume
  readonly links: readonly Link[]
  next: number
  height: number
}

const IN_PROGRESS = -1

const hasLinks = (segment: Segment): boolean => segment.links.length > 0

// flatMap is slow, and most LVs have one segment.
const linksOf = ({ segments }: LogicalVolume): readonly Link[] =>
  segments.length === 1 && segments[0] ? segments[0].links : segments.flatMap(segment => segment.links)

/**
 * The LVs whose references must be dropped for every stack to be finite and shallow, each with the reason.
 * It keeps a path of its own, since a chain of thin snapshots can be longer than the call stack.
 */
export function unsoundStacks(lvs: readonly LogicalVolume[]): Map<LogicalVolume, string> {
  const unsound = new Map<LogicalVolume, string>()
  const heights = new Map<LogicalVolume, number>()
  const path: Visit[] = []
  const enter = (lv: LogicalVolume): void => {
    heights.set(lv, IN_PROGRESS)
    path.push({ lv, links: linksOf(lv), next: 0, height: 0 })
  }
  const leave = (visit: Visit, fault?: string): void => {
    path.pop()
    heights.set(visit.lv, fault ? 0 : visit.height)
    if (fault) unsound.set(visit.lv, fault)
  }

  for (const top of lvs) {
    if (!heights.has(top) && top.segments.some(hasLinks)) enter(top)
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const link = visit.links[visit.next]
      const below = link && heights.get(link.lv)
      if (!link) leave(visit)
      else if (below === undefined) enter(link.lv)
      else if (below === IN_PROGRESS) leave(visit, `it refers to ${link.lv.name}, which leads back to it`)
      else if (carriesData(link) && below >= limits.lvStackDepth)
        leave(visit, `it lies on more than ${limits.lvStackDepth} layers of other LVs`)
      else {
        if (carriesData(link)) visit.height = Math.max(visit.height, below + 1)
        visit.next++
      }
    }
  }
  return unsound
}

/** The given LVs and all that is hurt with them: whatever lies on them, and an origin with its classic snapshots. */
export function withAllAbove(lvs: Iterable<LogicalVolume>, hurts = carriesData): Set<LogicalVolume> {
  const found = new Set(lvs)
  for (const lv of found)
    for (const { segment } of lv.users.filter(hurts)) {
      if (segment.is('snapshot')) found.add(segment.store).add(segment.origin)
      else found.add(segment.lv)
    }
  return found
}
