import { decodeBytes } from '../../base/decode-text.ts'
import type { TextLocation } from '../disk/ring.ts'
import { parseVolumeGroup, type VolumeGroup } from '../model/volume-group.ts'

/** Parses a text once, however many areas hold it, and keeps it for as long as each scan meets it again. */
export class VgCache {
  #current = new Map<string, VolumeGroup>()
  #previous = new Map<string, VolumeGroup>()

  startScan(): void {
    this.#previous = this.#current
    this.#current = new Map()
  }

  /** The bytes must have passed the location's checksum. */
  parse(name: string, location: TextLocation, bytes: Buffer): VolumeGroup {
    const key = textKey(location)
    const vg = this.#current.get(key) ?? this.#previous.get(key) ?? parseRingText(name, bytes)
    this.#current.set(key, vg)
    return vg
  }
}

export const textKey = ({ size, checksum }: TextLocation): string => `${size}:${checksum}`

/** A text in a ring ends with a NUL. */
export function parseRingText(name: string, bytes: Buffer): VolumeGroup {
  const end = bytes.indexOf(0)
  return parseVolumeGroup({ name, text: decodeBytes(end < 0 ? bytes : bytes.subarray(0, end)) })
}
