import { once } from '../../../base/once.ts'
import type { BlockSource } from '../../block-source.ts'
import { type Patch, patchwork, slice } from '../assemble.ts'
import { hasMagic, type ImageFile, type Relatives } from '../image.ts'
import { type Descriptor, type Extent, readDescriptor } from './descriptor.ts'
import { readSparseHeader, type SparseHeader, sparseExtent } from './sparse.ts'

const EXTENT_TYPES = ['SPARSE', 'FLAT', 'VMFS', 'ZERO']

export async function open(file: ImageFile, relatives: Relatives): Promise<BlockSource> {
  const { descriptor, header } = await describe(file)
  if (descriptor.extents.length === 0) {
    throw file.fault(header ? 'it is one extent of a split VMDK; give the descriptor file' : 'it lists no extents')
  }
  const parent = await openParent(file, descriptor, relatives)
  // A monolithic image is its own extent, whatever it has since been renamed to.
  if (header && header.size > 0) return sparseExtent(file, header, parent)

  const patches: Patch[] = []
  let start = 0
  for (const extent of descriptor.extents) {
    if (!EXTENT_TYPES.includes(extent.type)) throw file.unsupported(`a VMDK with ${extent.type} extents`)
    const under = parent && slice(parent, start, extent.size)
    if (extent.type !== 'ZERO') patches.push({ start, source: lazyExtent(extent, relatives, under) })
    start = file.diskSize(start + extent.size)
  }
  return patchwork(start, patches)
}

async function describe(file: ImageFile): Promise<{ descriptor: Descriptor; header?: SparseHeader }> {
  if (!hasMagic(await file.source.read(0, 4), 'KDMV')) return { descriptor: await readDescriptor(file, 0, file.size) }
  const header = await readSparseHeader(file)
  return { header, descriptor: await readDescriptor(file, header.descriptorOffset, header.descriptorBytes) }
}

async function openParent(file: ImageFile, child: Descriptor, relatives: Relatives): Promise<BlockSource | undefined> {
  if (!child.parent) return undefined
  const parent = await relatives.parent(child.parent.file, 'vmdk')
  const { descriptor } = await describe(parent.file)
  if (descriptor.contentId !== child.parent.contentId) throw file.wrongParent(parent.file)
  return parent.disk
}

/** A large split disk has thousands of files, and a report needs one or two. */
function lazyExtent(extent: Extent, relatives: Relatives, under: BlockSource | undefined): BlockSource {
  const opened = once(async () =>
    slice(await openExtent(extent, await relatives.part(extent.file), under), 0, extent.size),
  )
  return { size: extent.size, read: async (offset, length) => (await opened()).read(offset, length) }
}

async function openExtent(extent: Extent, file: ImageFile, under: BlockSource | undefined): Promise<BlockSource> {
  if (extent.type !== 'SPARSE') {
    return { size: extent.size, read: (offset, length) => file.bytes(extent.offset + offset, length, 'the extent') }
  }
  const header = await readSparseHeader(file)
  if (header.size < extent.size) throw file.fault('the extent is smaller than its descriptor says')
  if (!extent.last && extent.size % header.grainBytes !== 0) throw file.fault('the extent ends inside a grain')
  return sparseExtent(file, header, under)
}
