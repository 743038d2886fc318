/** Blocks the thread. Node has no synchronous poll, so whoever waits on a non-blocking descriptor sleeps and tries again. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}
