import { limits } from '../../../base/limits.ts'
import { SECTOR } from '../../block-source.ts'
import { type ImageFile, portableName, untilNul } from '../image.ts'

const NO_PARENT = 0xffffffff

const ENCODING = /^[ \t]*encoding *= *"?([\w-]+)/im
const SETTING = /^([\w.]+)\s*=\s*(.*)$/
const EXTENT = /^(?:RW|RDONLY|NOACCESS)\s+(\d+)\s+(\w+)(?:\s+"([^"]*)"(?:\s+(\d+))?)?(?:\s|$)/i

export interface Extent {
  readonly type: string
  readonly size: number
  readonly file: string
  /** Where a flat extent starts in its file. */
  readonly offset: number
  readonly last: boolean
}

export interface Descriptor {
  /** Changes when the disk is written to, so that a child can tell. */
  readonly contentId: number
  readonly parent: { readonly file: string; readonly contentId: number } | undefined
  readonly extents: readonly Extent[]
}

export async function readDescriptor(file: ImageFile, offset: number, length: number): Promise<Descriptor> {
  if (length > limits.vmdkDescriptorBytes)
    throw file.fault(`its descriptor is over ${limits.vmdkDescriptorBytes} bytes long`)
  const text = decoded(await file.bytes(offset, length, 'the descriptor'))
  const settings = new Map<string, string>()
  const extentLines: string[] = []
  for (const line of text.split(/[\r\n\u2028\u2029]/).map(line => line.trim())) {
    if (line === '' || line.startsWith('#')) continue
    const [, key, value = ''] = SETTING.exec(line) ?? []
    if (key) settings.set(key.toLowerCase(), value.replace(/^"(.*)"$/, '$1'))
    else extentLines.push(line)
  }
  if (settings.has('encryption.keysafe')) throw file.encrypted('VMDK')
  const extents = extentLines.map((line, index) => parseExtent(file, line, index === extentLines.length - 1))
  return { contentId: Number.parseInt(settings.get('cid') ?? '', 16), parent: parentOf(file, settings), extents }
}

/** VMware on Windows writes file names in the host's code page, which the descriptor states. */
function decoded(bytes: Buffer): string {
  const encoding = ENCODING.exec(untilNul(bytes.toString('latin1')))?.[1]
  try {
    return untilNul(new TextDecoder(encoding).decode(bytes))
  } catch {
    // A name in ASCII is the same in a code page that Node does not know.
    return untilNul(bytes.toString())
  }
}

function parseExtent(file: ImageFile, line: string, last: boolean): Extent {
  const [, sectors, type, name = '', offset = 0] = EXTENT.exec(line) ?? []
  if (!type) throw file.fault(`its descriptor has a malformed line, "${line.slice(0, 80)}"`)
  return {
    type: type.toUpperCase(),
    size: Number(sectors) * SECTOR,
    file: portableName(name),
    offset: Number(offset) * SECTOR,
    last,
  }
}

function parentOf(file: ImageFile, settings: ReadonlyMap<string, string>): Descriptor['parent'] {
  const name = settings.get('parentfilenamehint')
  const id = settings.get('parentcid')
  const contentId = id === undefined ? NO_PARENT : Number.parseInt(id, 16)
  if (name) return { file: portableName(name), contentId }
  if (contentId !== NO_PARENT) throw file.fault('it has a parent, but its descriptor does not name the file')
  return undefined
}
