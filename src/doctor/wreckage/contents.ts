import { SECTOR } from '../../machine/block-source.ts'
import type { Device } from '../../machine/machine.ts'
import type { PhysicalVolume } from '../../metadata/model/physical-volume.ts'

const SAMPLE_BYTES = 128 * 1024
const MOST_SAMPLES = 256

const SIGNATURES: Readonly<Record<string, readonly [offset: number, magic: string]>> = {
  bcache: [4120, '\xc6\x85\x73\xf6'],
  bluestore: [0, 'bluestore'],
  btrfs: [65_600, '_BHRfS_M'],
  'a boot sector: FAT, NTFS or a partition table': [510, '\x55\xaa'],
  ext: [1080, '\x53\xef'],
  f2fs: [1024, '\x10\x20\xf5\xf2'],
  iso9660: [32_769, 'CD001'],
  luks: [0, 'LUKS\xba\xbe'],
  swap: [4086, 'SWAPSPACE2'],
  xfs: [0, 'XFSB'],
}

/** Whether a device has been given to another use. */
export async function isFormatted({ source }: Device): Promise<boolean> {
  const head = await source.read(0, SAMPLE_BYTES)
  return Object.values(SIGNATURES).some(([at, magic]) => head.toString('latin1', at, at + magic.length) === magic)
}

export const hasSizeOf = ({ source }: Device, pv: PhysicalVolume): boolean =>
  BigInt(Math.floor(source.size / SECTOR)) === pv.size

/** Whether anything but zeros lies at the start of a device. */
export const hasStart = (device: Device): Promise<boolean> => isWritten(device, 0)

/** Whether anything but zeros lies where the PV's LVs would begin. */
export async function hasDataOf(device: Device, pv: PhysicalVolume): Promise<boolean> {
  for (const { start } of pv.vg.allocationsOn(pv).slice(0, MOST_SAMPLES))
    if (await isWritten(device, Number(pv.peStart + pv.vg.sectorsIn(start)) * SECTOR)) return true
  return false
}

async function isWritten({ source }: Device, offset: number): Promise<boolean> {
  return offset < source.size && (await source.read(offset, SAMPLE_BYTES)).some(byte => byte !== 0)
}
