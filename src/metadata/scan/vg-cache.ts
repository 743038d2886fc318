import { decodeBytes } from '../../base/decode-text.ts'
import type { Device } from '../../machine/machine.ts'
import { checkRingText, type Ring, readRingText, type TextLocation } from '../disk/ring.ts'
import { parseVolumeGroup, type VolumeGroup } from '../model/volume-group.ts'

const MUCH_TEXT_BYTES = 256 * 1024

/** Parses a text once, however many areas hold it, and keeps it for as long as each scan meets it again. */
export class VgCache {
  #current = new Map<string, Promise<VolumeGroup | undefined>>()
  #previous = new Map<string, Promise<VolumeGroup | undefined>>()

  #bytesParsed = 0

  constructor(private readonly beforeMuchText?: () => void) {}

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
      await checkRingText(device.source, ring, location)
      return known
    }
    // Another copy may have been taken up while this one waited for a damaged one.
    if (earlier && (this.#current.get(key) ?? earlier) !== earlier) return this.read(device, ring, location)
    this.#bytesParsed += location.size
    if (this.#bytesParsed > MUCH_TEXT_BYTES) this.beforeMuchText?.()
    const vg = readRingText(device.source, ring, location).then(bytes =>
      parseRingText(`metadata of ${device.name}`, bytes),
    )
    this.#current.set(
      key,
      vg.catch(() => undefined),
    )
    return vg
  }
}

export const textKey = ({ size, checksum }: TextLocation): string => `${size}:${checksum}`

/** A text in a ring ends with a NUL. */
export function parseRingText(name: string, bytes: Buffer): VolumeGroup {
  const end = bytes.indexOf(0)
  return parseVolumeGroup({ name, text: decodeBytes(end < 0 ? bytes : bytes.subarray(0, end)) })
}
