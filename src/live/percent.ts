/** A percentage in lvm2's fixed point, in which this is the whole. */
export const FULL = 100_000_000

/** Only an exact none or all gives 0 or FULL, so that nearly full never reads as full. */
export function percentOf(part: bigint, whole: bigint): number {
  if (whole === 0n || part === whole) return FULL
  if (part === 0n) return 0
  const percent = Math.trunc(FULL * (Number(part) / Number(whole)))
  return percent === FULL ? FULL - 1 : percent || 1
}
