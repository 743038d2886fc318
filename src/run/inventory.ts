import type { Context } from '../commands/support/context.ts'
import { isForeign } from '../commands/support/ownership.ts'
import { wantsLvmetad } from '../commands/support/wants-lvmetad.ts'
import type { Inventory } from '../metadata/scan/inventory.ts'
import { scan } from '../metadata/scan/scan.ts'
import type { VgCache } from '../metadata/scan/vg-cache.ts'

export async function takeInventory(context: Context, cache: VgCache): Promise<Inventory> {
  // The daemon knows nothing of damage done since it was told of a device.
  if (!wantsLvmetad(context) || context.invocation.command === 'doctor') return scanDisks(context, cache)
  const { cachedInventory } = await import('./cached-inventory.ts')
  return cachedInventory(context, () => scanDisks(context, cache))
}

async function scanDisks(context: Context, cache: VgCache): Promise<Inventory> {
  const { usable } = await context.devices()
  const texts = context.machine.metadataTexts()
  return scan({ devices: usable, texts, mapper: context.mapper(), cache, isLocal: vg => !isForeign(vg, context) })
}
