import fc from 'fast-check'

const POOL_SIZE = 100_000

/** Choices that a seed repeats. */
export class Random {
  private readonly pool: readonly number[]
  private used = 0

  constructor(seed: number) {
    this.pool = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: POOL_SIZE })
  }

  below(limit: number): number {
    return (this.pool[this.used++ % POOL_SIZE] ?? 0) % limit
  }

  oneIn(times: number): boolean {
    return this.below(times) === 0
  }

  pick<T>(choices: readonly T[]): T {
    const choice = choices[this.below(choices.length)]
    if (choice === undefined) throw new RangeError('there is nothing to pick from')
    return choice
  }

  /** From one to `most` results. */
  several<T>(most: number, draw: () => T): T[] {
    return Array.from({ length: 1 + this.below(most) }, draw)
  }
}
