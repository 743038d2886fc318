import type { Foresight } from '../base/foresight.ts'

// Both are in the units of `Foresight`.
/** In all. Less is over before the tuning has paid for itself. */
const MUCH_WORK = 64 * 1024
/** At once. Only the loops over so large a VG run long enough to pay for being optimised early. */
const LONG_LOOPS = 512 * 1024

/**
 * Even a large report is over in a fraction of a second. A growing nursery costs it more in fresh memory than it gives
 * back, and so does optimising any but the very hottest code.
 */
const FOR_MUCH_WORK = ['--semi-space-growth-factor=1', '--no-turbo-inlining', '--interrupt-budget=400000']
/** About twice V8's own budget. */
const FOR_LONG_LOOPS = ['--interrupt-budget=132000']

/** Tunes V8 for this process, once enough work is in sight. Only a program may do that, and no library. */
export function v8Tuner(setFlags = setV8Flags): Foresight {
  let left = MUCH_WORK
  return work => {
    if (left > 0 && work >= left) setFlags(FOR_MUCH_WORK)
    if (work >= LONG_LOOPS) setFlags(FOR_LONG_LOOPS)
    left -= work
  }
}

function setV8Flags(flags: readonly string[]): void {
  // Measured on Node 20 only, and V8 may drop a flag in any release.
  if (!process.versions.node.startsWith('20.')) return
  // A changed flag voids the bytecode of whatever is loaded later.
  process.getBuiltinModule('node:zlib')
  const { setFlagsFromString } = process.getBuiltinModule('node:v8')
  for (const flag of flags) setFlagsFromString(flag)
}
