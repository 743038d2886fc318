/** Bytes by position. Devices, partitions and image containers all have this shape, so they stack. */
export interface BlockSource {
  readonly size: number
  /** Fewer bytes come back only where the source ends. A read that fails rejects with a Failure. */
  read(offset: number, length: number): Promise<Buffer>
}
