import { decodeBytes } from '../../base/decode-text.ts'
import { noForesight } from '../../base/foresight.ts'
import type { Device } from '../../machine/machine.ts'
import { checkRingText, type Ring, readRingText, type TextLocation } from '../disk/ring.ts'
import { parseVolumeGroup, type VolumeGroup } from '../model/volume-group.ts'

/** A text whose checksum was right. */
interface Known {
  readonly bytes: Buffer
  readonly vg: VolumeGroup
}

/** Parses a text once, however many areas hold it, and keeps it for as long as each scan meets it again. */
export class VgCache {
  #current = new Map<string, Promise<Known | undefined>>()
  #previous = new Map<string, Promise<Known | undefined>>()

  constructor(private readonly foresee = noForesight) {}

  startScan(): void {
    this.#previous = this.#current
    this.#current = new Map()
  }

  /** The VG in a ring. Every copy is read and checked, though only the first is kept. */
  async read(device: Device, ring: Ring, location: TextLocation): Promise<VolumeGroup> {
    const key = textKey(location)
    const earlier = this.#current.get(key) ?? this.#previous.get(key)
    const known = earlier && (await earlier)
    if (known) {
      this.#current.set(key, earlier)
      await checkRingText(device.source, ring, location, known.bytes)
      return known.vg
    }
    // Another copy may have been taken up while this one waited for a damaged one.
    if (earlier && (this.#current.get(key) ?? earlier) !== earlier) return this.read(device, ring, location)
    this.foresee(location.size)
    const first = readRingText(device.source, ring, location).then(bytes => ({
      bytes,
      vg: parseRingText(`metadata of ${device.name}`, bytes),
    }))
    this.#current.set(
      key,
      first.catch(() => undefined),
    )
    return (await first).vg
  }
}

export const textKey = ({ size, checksum }: TextLocation): string => `${size}:${checksum}`

/** A text in a ring ends with a NUL. */
export function parseRingText(name: string, bytes: Buffer): VolumeGroup {
  const end = bytes.indexOf(0)
  return parseVolumeGroup({ name, text: decodeBytes(end < 0 ? bytes : bytes.subarray(0, end)) })
}
