import { SECTOR } from '../../machine/block-source.ts'
import { formatUuid } from '../uuid.ts'
import { checksum } from './checksum.ts'

/** The label lies in one of the first four sectors, which are 512 bytes long even on a 4K disk. */
export const LABEL_SEARCH_BYTES = 4 * SECTOR

export const LABEL_MAGIC = 'LABELONE'
export const LABEL_TYPE = 'LVM2 001'
const WIPED_TYPE = '\0'.repeat(LABEL_TYPE.length)
const AT = { magic: 0, sector: 8, checksum: 16, headerOffset: 20, type: 24, end: 32 }
const UUID_BYTES = 32
export const REGION_BYTES = 16
const FLAG_IN_USE = 1

/** A stretch of a device, in bytes. */
export interface Region {
  readonly offset: bigint
  readonly size: bigint
}

/** The label and the PV header that follows it. */
export interface Label {
  readonly sector: number
  readonly pvId: string
  /** In bytes, as of when the PV was made or last resized. */
  readonly deviceSize: bigint
  readonly dataAreas: readonly Region[]
  readonly metadataAreas: readonly Region[]
  readonly bootloaderAreas: readonly Region[]
  /** 0 for a header from before there were extensions. */
  readonly extensionVersion: number
  /** Whether some VG holds this PV. Recorded from extension version 2. */
  readonly inUse: boolean
}

export interface LabelSearch {
  readonly label?: Label
  /** Why something that looks like a label cannot be trusted. */
  readonly fault?: string
}

/** Looks for a label in the first bytes of a device. */
export function findLabel(head: Buffer): LabelSearch {
  let fault: string | undefined
  for (let sector = 0; sector * SECTOR < Math.min(head.length, LABEL_SEARCH_BYTES); sector++) {
    const bytes = head.subarray(sector * SECTOR, (sector + 1) * SECTOR)
    if (!looksLikeLabel(bytes)) continue
    const flaw = flawIn(bytes, sector)
    const label = flaw ? undefined : readPvHeader(bytes, sector)
    if (label) return { label }
    fault ??= `the label in sector ${sector} ${flaw ?? 'has a PV header that runs past the sector'}`
  }
  return { fault }
}

function looksLikeLabel(bytes: Buffer): boolean {
  const type = bytes.toString('latin1', AT.type, AT.end)
  // wipefs zeroes only the type: that label is gone on purpose.
  return type === LABEL_TYPE || (type !== WIPED_TYPE && bytes.toString('latin1', AT.magic, AT.sector) === LABEL_MAGIC)
}

function flawIn(bytes: Buffer, sector: number): string | undefined {
  if (bytes.length < SECTOR) return `is cut off after ${bytes.length} of its ${SECTOR} bytes`
  if (checksum(bytes.subarray(AT.headerOffset)) !== bytes.readUInt32LE(AT.checksum)) return 'fails its checksum'
  const claimed = bytes.readBigUInt64LE(AT.sector)
  if (claimed !== BigInt(sector)) return `was written for sector ${claimed}`
  if (bytes.toString('latin1', AT.type, AT.end) !== LABEL_TYPE) return `is not of the type "${LABEL_TYPE}"`
  return undefined
}

function readPvHeader(bytes: Buffer, sector: number): Label | undefined {
  const start = bytes.readUInt32LE(AT.headerOffset)
  const data = readRegions(bytes, start + UUID_BYTES + 8)
  const metadata = data && readRegions(bytes, data.end)
  if (!data || !metadata) return undefined
  const extensionVersion = metadata.end + 8 <= bytes.length ? bytes.readUInt32LE(metadata.end) : 0
  const extended = extensionVersion > 0
  return {
    sector,
    pvId: formatUuid(bytes.toString('latin1', start, start + UUID_BYTES)),
    deviceSize: bytes.readBigUInt64LE(start + UUID_BYTES),
    dataAreas: data.regions,
    metadataAreas: metadata.regions,
    bootloaderAreas: (extended ? readRegions(bytes, metadata.end + 8)?.regions : undefined) ?? [],
    extensionVersion,
    inUse: extended && (bytes.readUInt32LE(metadata.end + 4) & FLAG_IN_USE) !== 0,
  }
}

/** Reads a list that ends at an offset of zero. Undefined if the sector ends first. */
function readRegions(bytes: Buffer, start: number): { regions: readonly Region[]; end: number } | undefined {
  const { regions, terminator } = rawRegions(bytes, start)
  return terminator && { regions, end: start + (regions.length + 1) * REGION_BYTES }
}

/** One of the PV header's lists, with the entry that ends it if the sector has room for one. */
export interface RawRegionList {
  readonly at: number
  readonly regions: readonly Region[]
  readonly terminator: Region | undefined
}

export type RawLabel = ReturnType<typeof decodeLabel>

/** Every field of a whole sector read as a label, unchecked. The PV header is taken to be in its usual place. */
export function decodeLabel(bytes: Buffer) {
  const endOf = ({ at, regions }: RawRegionList): number => at + (regions.length + 1) * REGION_BYTES
  const data = rawRegions(bytes, AT.end + UUID_BYTES + 8)
  const metadata = rawRegions(bytes, endOf(data))
  const at = endOf(metadata)
  return {
    magic: bytes.toString('latin1', AT.magic, AT.sector),
    sector: bytes.readBigUInt64LE(AT.sector),
    checksum: bytes.readUInt32LE(AT.checksum),
    dueChecksum: checksum(bytes.subarray(AT.headerOffset)),
    headerOffset: bytes.readUInt32LE(AT.headerOffset),
    dueHeaderOffset: AT.end,
    type: bytes.toString('latin1', AT.type, AT.end),
    pvId: bytes.toString('latin1', AT.end, AT.end + UUID_BYTES),
    deviceSize: bytes.readBigUInt64LE(AT.end + UUID_BYTES),
    data,
    metadata,
    extension:
      at + 8 <= bytes.length
        ? {
            at,
            version: bytes.readUInt32LE(at),
            flags: bytes.readUInt32LE(at + 4),
            bootloader: rawRegions(bytes, at + 8),
          }
        : undefined,
  }
}

function rawRegions(bytes: Buffer, start: number): RawRegionList {
  const regions: Region[] = []
  for (let at = start; at + REGION_BYTES <= bytes.length; at += REGION_BYTES) {
    const region = { offset: bytes.readBigUInt64LE(at), size: bytes.readBigUInt64LE(at + 8) }
    if (region.offset === 0n) return { at: start, regions, terminator: region }
    regions.push(region)
  }
  return { at: start, regions, terminator: undefined }
}
