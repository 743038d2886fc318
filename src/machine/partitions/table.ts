/** Positions are in bytes, and numbers are those that Linux gives. */
export interface Partition {
  readonly number: number
  readonly start: number
  readonly size: number
}

export interface PartitionTable {
  readonly partitions: readonly Partition[]
  /** Damage met on the way, each as a clause that can follow the disk's name. */
  readonly faults: readonly string[]
}
