import type { BlockSource } from '../../block-source.ts'
import { type ImageFile, portableName, type Relatives } from '../image.ts'
import { guidOf, type Place, readHeader } from './structures.ts'

const LOCATOR_TYPE = 'b04aefb7-d19e-4a81-b789-25b8e9445913'
const LONGEST_LOCATOR = 1024 * 1024
const HEAD_BYTES = 20
const PAIR_BYTES = 12
const PATH_KEYS = ['relative_path', 'volume_path', 'absolute_win32_path']
/** During a merge, the second names what the parent is about to become. */
const ID_KEYS = ['parent_linkage', 'parent_linkage2']

/** The disk beneath a differencing image, such as a Hyper-V checkpoint. */
export async function openParent(file: ImageFile, place: Place, relatives: Relatives): Promise<BlockSource> {
  const lookUp = await readLocator(file, place)
  const path = PATH_KEYS.map(lookUp).find(Boolean) ?? ''
  const parent = await relatives.parent(portableName(path), 'vhdx')
  const { dataId } = await readHeader(parent.file)
  if (!ID_KEYS.some(key => lookUp(key)?.toLowerCase() === `{${dataId}}`)) throw file.wrongParent(parent.file)
  return parent.disk
}

/** A locator is a table of keys and values, each given by its offset and length. */
async function readLocator(file: ImageFile, { offset, length }: Place): Promise<(key: string) => string | undefined> {
  const damaged = () => file.fault(`the parent locator at byte ${offset} is damaged`)
  if (length < HEAD_BYTES || length > LONGEST_LOCATOR) throw damaged()
  const bytes = await file.bytes(offset, length, 'the parent locator')
  const end = HEAD_BYTES + bytes.readUInt16LE(18) * PAIR_BYTES
  if (guidOf(bytes) !== LOCATOR_TYPE || end > length) throw damaged()
  const part = (offsetAt: number, lengthAt: number): Buffer =>
    bytes.subarray(bytes.readUInt32LE(offsetAt)).subarray(0, bytes.readUInt16LE(lengthAt))
  return key => {
    const wanted = Buffer.from(key, 'utf16le')
    for (let at = HEAD_BYTES; at < end; at += PAIR_BYTES)
      if (part(at, at + 8).equals(wanted)) return part(at + 4, at + 10).toString('utf16le')
    return undefined
  }
}
