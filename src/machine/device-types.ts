import { Failure } from '../base/failure.ts'
import { once } from '../base/once.ts'

export interface DeviceType {
  /** How the driver's name begins in /proc/devices. */
  readonly name: string
  readonly maxPartitions: number
  readonly description: string
}

const type = (name: string, maxPartitions: number, description: string): DeviceType => ({
  name,
  maxPartitions,
  description,
})

/** The block drivers whose devices may be PVs, in lvm2's order. The first that fits a driver counts. */
export const deviceTypes = once((): readonly DeviceType[] => [
  type('sd', 16, 'SCSI, SATA, SAS or USB disk'),
  type('ide', 64, 'Parallel ATA disk'),
  type('md', 1, 'Linux software RAID array'),
  type('loop', 1, 'File attached as a disk'),
  type('ramdisk', 1, 'Disk held in memory'),
  type('device-mapper', 1, 'Device made by device-mapper'),
  type('mdp', 1, 'Software RAID array with partitions'),
  type('dasd', 4, 'IBM mainframe disk'),
  type('dac960', 8, 'Mylex RAID controller volume'),
  type('nbd', 16, 'Disk served over NBD'),
  type('ida', 16, 'Early Compaq array volume'),
  type('cciss', 16, 'HP Smart Array volume'),
  type('ubd', 16, 'Disk of a User-mode Linux guest'),
  type('ataraid', 16, 'Firmware RAID set of ATA disks'),
  type('drbd', 16, 'Disk mirrored between hosts by DRBD'),
  type('rbd', 16, 'Ceph block image'),
  type('emcpower', 16, 'PowerPath multipath device'),
  type('power2', 16, 'PowerPath multipath device, older driver'),
  type('i2o_block', 16, 'Disk behind an I2O controller'),
  type('iseries/vd', 8, 'Virtual disk of an IBM iSeries'),
  type('gnbd', 1, 'Disk served over GNBD'),
  type('aoe', 16, 'Disk served over AoE'),
  type('xvd', 16, 'Disk of a Xen guest'),
  type('vdisk', 8, 'Disk of a SPARC logical domain'),
  type('ps3disk', 16, 'Disk of a PlayStation 3'),
  type('virtblk', 8, 'Disk of a virtio guest'),
  type('mmc', 16, 'SD card or eMMC'),
  type('blkext', 1, 'Device with a dynamically given number'),
  type('fio', 16, 'Fusion-io flash card'),
  type('mtip32xx', 16, 'Micron flash card'),
  type('vtms', 16, 'Violin flash array'),
  type('skd', 16, 'sTec flash card'),
  type('scm', 8, 'IBM mainframe flash storage'),
  type('bcache', 1, 'Disk cached by bcache'),
  type('nvme', 64, 'NVMe namespace'),
  type('zvol', 16, 'Volume in a ZFS pool'),
  type('VxDMP', 16, 'Veritas multipath device'),
  type('zram', 1, 'Compressed disk held in memory'),
])

/** The types that devices/types adds, followed by the built-in ones. */
export function acceptedTypes(pairs: readonly unknown[]): DeviceType[] {
  const added: DeviceType[] = []
  for (let at = 0; at < pairs.length; at += 2) {
    const [name, maxPartitions] = [pairs[at], pairs[at + 1]]
    if (typeof name !== 'string' || typeof maxPartitions !== 'number' || maxPartitions < 1) {
      throw new Failure('devices/types must hold pairs of a quoted driver name and a partition count above 0.')
    }
    added.push(type(name, maxPartitions, ''))
  }
  return [...added, ...deviceTypes()]
}
