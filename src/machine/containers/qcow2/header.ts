import { type ImageFile, uint64BE } from '../image.ts'

const VERSION_2_BYTES = 72
const VERSION_3_BYTES = 104
const LONGEST_BACKING_NAME = 1023

/** The features that a reader must understand. A dirty image has only stale reference counts, which go unread. */
const Feature = { dirty: 1, corrupt: 2, dataFile: 4, compressionType: 8, extendedL2: 16 } as const
const KNOWN_FEATURES = 31

const Extension = { end: 0, backingFormat: 0xe2792aca, dataFile: 0x44415441 } as const

export interface Header {
  readonly size: number
  readonly clusterBits: number
  readonly l1Offset: number
  /** How many clusters one L2 table maps. */
  readonly l2Entries: number
  readonly extendedL2: boolean
  readonly compression: 'deflate' | 'zstd'
  readonly backingFile: string | undefined
  readonly backingFormat: string | undefined
  readonly dataFile: string | undefined
}

export async function readHeader(file: ImageFile): Promise<Header> {
  const head = await file.bytes(0, VERSION_3_BYTES + 1, 'the qcow2 header')
  const version = head.readUInt32BE(4)
  if (version !== 2 && version !== 3) throw file.unsupported(`a qcow image of version ${version}`)
  const encryption = head.readUInt32BE(32)
  if (encryption !== 0) throw file.encrypted(encryption === 1 ? 'qcow2 with AES' : 'qcow2 with LUKS')

  const features = version === 2 ? 0 : checkedFeatures(file, uint64BE(head, 72))
  const length = version === 2 ? VERSION_2_BYTES : head.readUInt32BE(100)
  if (version === 3 && length < VERSION_3_BYTES) throw file.fault(`its header of ${length} bytes is too short`)
  const compression = length > VERSION_3_BYTES ? head.readUInt8(VERSION_3_BYTES) : 0
  if (compression > 1) throw file.unsupported(`a qcow2 image with compression type ${compression}`)
  if ((compression !== 0) !== ((features & Feature.compressionType) !== 0))
    throw file.fault('its compression type contradicts its feature bits')

  const clusterBits = head.readUInt32BE(20)
  const extendedL2 = (features & Feature.extendedL2) !== 0
  const clusterBytes = file.unitSize(2 ** clusterBits, extendedL2 ? 2 ** 14 : 2 ** 9, 2 ** 21, 'cluster')
  const size = file.diskSize(uint64BE(head, 24))
  const l2Entries = clusterBytes / (extendedL2 ? 16 : 8)
  const l1Offset = uint64BE(head, 40)
  if (l1Offset % clusterBytes !== 0) throw file.fault(`its L1 table at byte ${l1Offset} does not start a cluster`)
  if (head.readUInt32BE(36) * l2Entries * clusterBytes < size)
    throw file.fault('its L1 table is too small for the disk')

  const backingOffset = uint64BE(head, 8)
  const extensions = await readExtensions(file, length, Math.min(backingOffset || clusterBytes, clusterBytes))
  return {
    size,
    clusterBits,
    l1Offset,
    l2Entries,
    extendedL2,
    compression: compression === 1 ? 'zstd' : 'deflate',
    backingFile: await readBackingName(file, backingOffset, head.readUInt32BE(16)),
    backingFormat: extensions.get(Extension.backingFormat)?.toString(),
    dataFile: features & Feature.dataFile ? (extensions.get(Extension.dataFile)?.toString() ?? '') : undefined,
  }
}

function checkedFeatures(file: ImageFile, features: number): number {
  if (features > KNOWN_FEATURES) throw file.unsupported('a qcow2 image with features from a newer qemu')
  if (features & Feature.corrupt) throw file.fault('it is marked corrupt; run "qemu-img check -r all" on a copy')
  return features
}

async function readExtensions(file: ImageFile, start: number, end: number): Promise<Map<number, Buffer>> {
  const extensions = new Map<number, Buffer>()
  for (let at = start; at + 8 <= end; ) {
    const head = await file.entry(at, 8, 'a header extension')
    const [type, length] = [head.readUInt32BE(0), head.readUInt32BE(4)]
    if (type === Extension.end) break
    if (at + 8 + length > end) throw file.fault(`the header extension at byte ${at} overruns the header`)
    extensions.set(type, await file.entry(at + 8, length, 'a header extension'))
    at += 8 + Math.ceil(length / 8) * 8
  }
  return extensions
}

async function readBackingName(file: ImageFile, offset: number, length: number): Promise<string | undefined> {
  if (offset === 0 || length === 0) return undefined
  if (length > LONGEST_BACKING_NAME) throw file.fault(`the name of its backing file is ${length} bytes long`)
  return (await file.entry(offset, length, 'the name of the backing file')).toString()
}
