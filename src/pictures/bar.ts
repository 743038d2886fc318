export interface Run<Owner> {
  readonly owner: Owner
  readonly length: number
}

/** Scales runs to fill a width. Each gets at least one cell if they all fit; otherwise each cell goes to its longest. */
export function scaled<Owner>(runs: readonly Run<Owner>[], width: number): Run<Owner>[] {
  const joined = merged(runs)
  const total = joined.reduce((sum, { length }) => sum + length, 0)
  return joined.length <= width ? widened(joined, total, width) : merged(sampled(joined, total, width))
}

function merged<Owner>(runs: readonly Run<Owner>[]): Run<Owner>[] {
  const joined: { owner: Owner; length: number }[] = []
  for (const { owner, length } of runs) {
    const last = joined.at(-1)
    if (last && last.owner === owner) last.length += length
    else if (length > 0) joined.push({ owner, length })
  }
  return joined
}

/** Rounds each share down, but not to nothing, and then evens up with those that are furthest off. */
function widened<Owner>(runs: readonly Run<Owner>[], total: number, width: number): Run<Owner>[] {
  const shares = runs.map(({ owner, length }) => {
    const exact = (length * width) / total
    return { owner, exact, length: Math.max(1, Math.floor(exact)) }
  })
  const excess = shares.reduce((sum, { length }) => sum + length, -width)
  const step = -Math.sign(excess)
  for (let left = Math.abs(excess); left > 0; left--) {
    const adjustable = shares.filter(({ length }) => length + step > 0)
    const [worst] = adjustable.sort((a, b) => step * (b.exact / b.length - a.exact / a.length))
    if (worst) worst.length += step
  }
  return shares.map(({ owner, length }) => ({ owner, length }))
}

function sampled<Owner>(runs: readonly Run<Owner>[], total: number, width: number): Run<Owner>[] {
  const cells = Array.from({ length: width }, () => new Map<Owner, number>())
  // Positions are multiplied by the width, which makes each cell `total` long.
  let at = 0
  for (const { owner, length } of runs)
    for (const end = at + length * width; at < end; ) {
      const index = Math.floor(at / total)
      const part = Math.min(end, (index + 1) * total) - at
      cells[index]?.set(owner, (cells[index].get(owner) ?? 0) + part)
      at += part
    }
  return cells.flatMap(cell => {
    const [longest] = [...cell].sort((a, b) => b[1] - a[1])
    return longest ? { owner: longest[0], length: 1 } : []
  })
}
