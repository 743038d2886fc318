import type { Foresight } from '../base/foresight.ts'

/** In the units of `Foresight`. Less is over before the tuning has paid for itself. */
const MUCH_WORK = 64 * 1024

/** Tunes V8 for this process, once enough work is in sight. Only a program may do that, and no library. */
export function v8Tuner(): Foresight {
  let left = MUCH_WORK
  return work => {
    if (left > 0 && work >= left) tune()
    left -= work
  }
}

/**
 * Even a large report is over in a fraction of a second. A growing nursery costs it more in fresh memory than it gives
 * back, and so does optimising any but the very hottest code.
 */
function tune(): void {
  // Measured on Node 20 only, and V8 may drop a flag in any release.
  if (!process.versions.node.startsWith('20.')) return
  // A changed flag voids the bytecode of whatever is loaded later.
  process.getBuiltinModule('node:zlib')
  const { setFlagsFromString } = process.getBuiltinModule('node:v8')
  setFlagsFromString('--semi-space-growth-factor=1')
  setFlagsFromString('--no-turbo-inlining')
  setFlagsFromString('--interrupt-budget=2000000')
}
