import { limits } from '../../base/limits.ts'
import { type BlockSource, SECTOR } from '../block-source.ts'
import { slotsOf } from '../partitions/mbr.ts'
import { type FormatRecord, formats } from './formats.ts'
import { ImageFile, type Relatives } from './image.ts'

export { encryptionOf } from './luks.ts'
export { mdMember } from './md.ts'

export interface ContainerOptions {
  readonly name: string
  /** Opens a file that the image `fromName` names, or refuses with a Failure. */
  openRelated(name: string, fromName: string): Promise<{ readonly name: string; readonly source: BlockSource }>
}

/** The disk inside an image, or the source itself if it is raw. */
export async function openContainer(source: BlockSource, options: ContainerOptions): Promise<BlockSource> {
  const file = new ImageFile(options.name, source)
  return openAs(await formatOf(file), file, options, [])
}

async function formatOf({ source, size }: ImageFile, stated?: string): Promise<FormatRecord | undefined> {
  const [head, tail] = await Promise.all([source.read(0, SECTOR), source.read(Math.max(0, size - SECTOR), SECTOR)])
  return formats.find(format => (stated ?? format.name) === format.name && format.matches(head, tail))
}

async function openAs(
  format: FormatRecord | undefined,
  file: ImageFile,
  options: ContainerOptions,
  above: readonly string[],
): Promise<BlockSource> {
  if (!format) return file.source
  const disk = await (await format.load()).open(file, relativesOf(file, options, [...above, file.name]))
  // Only gzip may wrap another container. What any other holds is the guest's, and is never taken for a header.
  if (format.name !== 'gzip') return disk
  // A look at its last sector would unpack all of it.
  if (slotsOf(await disk.read(0, SECTOR))?.length) return disk
  const inner = new ImageFile(file.name, disk)
  const innerFormat = await formatOf(inner)
  if (innerFormat === format) throw file.fault('it is compressed twice; unpack it first')
  return openAs(innerFormat, inner, options, above)
}

function relativesOf(file: ImageFile, options: ContainerOptions, chain: readonly string[]): Relatives {
  async function part(name: string): Promise<ImageFile> {
    if (name === '' || name.includes('\0')) throw file.fault(`it refers to "${name}", which is no file name`)
    const related = await options.openRelated(name, file.name)
    return new ImageFile(related.name, related.source)
  }

  return {
    part,
    async parent(name, stated) {
      if (chain.length > limits.backingChain) {
        throw file.fault(`the chain of backing files is longer than the limit of ${limits.backingChain}`)
      }
      const parent = await part(name)
      if (chain.includes(parent.name)) throw file.fault(`its backing file ${name} leads back to it`)
      if (stated === 'raw') return { file: parent, disk: parent.source }
      const format = await formatOf(parent, stated)
      if (stated !== undefined && !format) {
        throw file.fault(`its backing file ${name} cannot be read as the stated format, ${stated}`)
      }
      if (format?.name === 'gzip') throw parent.unsupported('a backing file in gzip', 'unpack it first')
      return { file: parent, disk: await openAs(format, parent, options, chain) }
    },
  }
}
