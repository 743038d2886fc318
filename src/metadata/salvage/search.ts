import { SECTOR } from '../../machine/block-source.ts'
import type { Device } from '../../machine/machine.ts'
import type { VolumeGroup } from '../model/volume-group.ts'
import { loadRingText, type RingText, ringTexts, soundRing } from './ring-texts.ts'
import type { Bounds } from './spans.ts'

const MIB = 1024 * 1024

/** The first area starts at the page size of the machine that made the PV. */
export const FIRST_AREA_STARTS: readonly number[] = [4096, 8192, 16384, 65536]

export const USUAL_FIRST_AREA: Bounds = { start: 4096, size: MIB - 4096 }

export const wholeMibs = (bytes: number): number => bytes - (bytes % MIB)

/** The last whole MiB, and whatever follows it. */
export function usualSecondArea(deviceBytes: number): Bounds | undefined {
  const start = wholeMibs(deviceBytes) - MIB
  return start < MIB ? undefined : { start, size: deviceBytes - start }
}

/** Where the areas of a device without a label would be: by their headers if those are left, else by lvm2's habits. */
export async function likelyAreas(device: Device): Promise<Bounds[]> {
  const second = usualSecondArea(device.source.size)
  return [await likelyFirstArea(device), ...(second ? [second] : [])]
}

async function likelyFirstArea(device: Device): Promise<Bounds> {
  for (const start of FIRST_AREA_STARTS) {
    const ring = await soundRing(device, start)
    if (ring) return ring
  }
  // An area of another size ends where the extents begin, which any text in it tells.
  const found = await newestOf(await ringTexts(device, USUAL_FIRST_AREA))
  const starts = found?.vg.pvs.map(pv => Number(pv.bootloaderStart || pv.peStart) * SECTOR) ?? []
  const end = starts.filter(start => found && start > found.text.offset).reduce((a, b) => Math.min(a, b), Infinity)
  const { start } = USUAL_FIRST_AREA
  return end <= device.source.size && end > start ? { start, size: end - start } : USUAL_FIRST_AREA
}

export interface Salvaged {
  readonly text: RingText
  readonly vg: VolumeGroup
}

/** The newest metadata on a device whose label or area headers are gone. Give the areas, if a label still names them. */
export async function searchDevice(device: Device, areas?: readonly Bounds[]): Promise<Salvaged | undefined> {
  for (const area of areas ?? (await likelyAreas(device))) {
    const found = await newestOf(await ringTexts(device, area))
    if (found) return found
  }
  return undefined
}

async function newestOf(texts: readonly RingText[]): Promise<Salvaged | undefined> {
  for (const text of texts.toReversed()) {
    const vg = await loadRingText(text)
    if (vg) return { text, vg }
  }
  return undefined
}
