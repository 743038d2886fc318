import { once } from '../../base/once.ts'

export const LANE_COUNT = 64
/** Small, because V8 answers tens of megabytes outside its heap with a full collection. */
export const LANE_BYTES = 128 * 1024
/** Reads in place come one after another, so they can share one buffer, and a larger one. */
const IN_PLACE_BYTES = 512 * 1024
const WASM_PAGE_BYTES = 65_536

/** WebAssembly's is the only memory that Node aligns to a page. A page costs nothing until it is touched. */
const alignedMemory = (bytes: number): ArrayBuffer =>
  new WebAssembly.Memory({ initial: bytes / WASM_PAGE_BYTES }).buffer

/** Buffers that O_DIRECT accepts. Each read in a thread holds one, which also bounds the open descriptors. */
export class Lanes {
  readonly forReadsInPlace = once(() => Buffer.from(alignedMemory(IN_PLACE_BYTES)))
  private readonly memory = once(() => alignedMemory(LANE_COUNT * LANE_BYTES))
  private readonly idle: Buffer[] = []
  private readonly waiting: ((lane: Buffer) => void)[] = []
  private made = 0
  private retired = 0

  takeIdle(): Buffer | undefined {
    if (this.idle.length > 0 || this.made === LANE_COUNT) return this.idle.pop()
    return Buffer.from(this.memory(), this.made++ * LANE_BYTES, LANE_BYTES)
  }

  awaitOne(): Promise<Buffer> {
    return new Promise(resolve => this.waiting.push(resolve))
  }

  giveBack(lane: Buffer): void {
    const next = this.waiting.shift()
    if (next) next(lane)
    else this.idle.push(lane)
  }

  /** Goes on without the caller's lane, for want of descriptors. Refused if no other lane is busy. */
  retire(): boolean {
    if (this.made - this.retired - this.idle.length <= 1) return false
    this.retired++
    return true
  }
}
