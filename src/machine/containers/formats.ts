import { type Format, hasMagic } from './image.ts'

export interface FormatRecord {
  /** qemu's name for it, which is how a qcow2 image states the format of its backing file. */
  readonly name: string
  /** Given the first and the last sector of a file. */
  matches(head: Buffer, tail: Buffer): boolean
  load(): Promise<Format>
}

const VMDK_DESCRIPTOR = /^(?:\xef\xbb\xbf)?\s*(?:# Disk Descriptor ?File|(?:#.*\r?\n\s*)*version *= *[123]\s)/i
const FIXED_VHD = '\0\0\0\x02'

export const formats: readonly FormatRecord[] = [
  { name: 'qcow2', matches: startsWith('QFI\xfb'), load: () => import('./qcow2/index.ts') },
  {
    name: 'vmdk',
    matches: head => hasMagic(head, 'KDMV') || VMDK_DESCRIPTOR.test(head.toString('latin1')),
    load: () => import('./vmdk/index.ts'),
  },
  { name: 'vhdx', matches: startsWith('vhdxfile'), load: () => import('./vhdx/index.ts') },
  { name: 'vdi', matches: head => hasMagic(head, '\x7f\x10\xda\xbe', 0x40), load: () => import('./vdi.ts') },
  { name: 'gzip', matches: startsWith('\x1f\x8b\x08'), load: () => import('./gzip.ts') },
  {
    name: 'vpc',
    matches: (head, tail) =>
      hasMagic(head, 'conectix') || (hasMagic(tail, 'conectix') && hasMagic(tail, FIXED_VHD, 60)),
    load: () => import('./vhd.ts'),
  },
  refused('qed', 'QED\0', 'a QED image'),
  refused('cowd', 'COWD', 'an ESXi sparse extent'),
  refused('sesparse', '\xbe\xba\xfe\xca\0\0\0\0', 'an ESXi SESPARSE extent'),
  refused('xz', '\xfd7zXZ\0', 'an image in xz', 'unpack it first'),
  refused('zstd', '\x28\xb5\x2f\xfd', 'an image in zstd', 'unpack it first'),
  refused('bzip2', 'BZh91AY&SY', 'an image in bzip2', 'unpack it first'),
]

function startsWith(magic: string): FormatRecord['matches'] {
  return head => hasMagic(head, magic)
}

/** Named, since otherwise it would pass for a raw disk with no PV on it. */
function refused(name: string, magic: string, what: string, remedy?: string): FormatRecord {
  return {
    name,
    matches: startsWith(magic),
    load: async () => ({ open: file => Promise.reject(file.unsupported(what, remedy)) }),
  }
}
