import type { RaidSegment } from './raid.ts'

/** Whether all of an array's data can still be read. `lost` has an entry for each image. */
export function bearsLosses(raid: RaidSegment, lost: readonly boolean[]): boolean {
  if (raid.level === 1) return lost.includes(false)
  if (raid.level !== 10) return lost.filter(Boolean).length <= raid.parityImages
  // The copies of each chunk lie on neighbouring images, wrapping round at the last.
  const copies = Math.min(raid.dataCopies, lost.length)
  const isChunkLost = (chunk: number): boolean =>
    Array.from({ length: copies }, (_, copy) => lost[(chunk * copies + copy) % lost.length]).every(Boolean)
  return !lost.some((_, chunk) => isChunkLost(chunk))
}
