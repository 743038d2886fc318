import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { crc32 } from 'node:zlib'
import { onTestFinished } from 'vitest'
import { type DeviceOptions, deviceFilters } from '../../../src/machine/device-filters.ts'
import { openMachine } from '../../../src/machine/open.ts'
import { settingsOf } from '../../support/settings.ts'

export const KIB = 1024

/** A folder with these files, for the length of one test. */
export function folderWith(files: Record<string, string | Buffer>): string {
  const root = mkdtempSync(join(tmpdir(), 'lvmlens-machine-'))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const [path, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true })
    writeFileSync(join(root, path), contents)
  }
  return root
}

export async function devicesOf(from: string | string[], lvmConf = '', options: DeviceOptions = {}) {
  const machine = await openMachine({ from: [from].flat(), env: {} })
  const set = await machine.devices(deviceFilters(settingsOf(lvmConf), options))
  return { ...set, names: set.usable.map(device => device.name) }
}

/** Enough of a PV for the choice of devices. */
export function pv(size = 64 * KIB, { id = 'a'.repeat(32), claims = size } = {}): Buffer {
  const disk = Buffer.alloc(size)
  disk.write('LABELONE', 512)
  disk.writeUInt32LE(32, 532)
  disk.write(id, 544)
  disk.writeBigUInt64LE(BigInt(claims), 576)
  return disk
}

export function writeBootRecord(disk: Buffer, at: number, slots: [type: number, first: number, count: number][]) {
  slots.forEach(([type, first, count], index) => {
    const slot = at + 446 + index * 16
    disk[slot + 4] = type
    disk.writeUInt32LE(first, slot + 8)
    disk.writeUInt32LE(count, slot + 12)
  })
  disk.writeUInt16LE(0xaa55, at + 510)
  return disk
}

/** A disk of 64 sectors whose second partition is sectors 10 to 19. */
export function gptDisk(sector = 512): Buffer {
  const disk = writeBootRecord(Buffer.alloc(64 * sector), 0, [[0xee, 1, 63]])
  for (const [header, entries] of [
    [sector, 2 * sector],
    [63 * sector, 62 * sector],
  ]) {
    disk.write('EFI PART', header)
    disk.writeUInt32LE(92, header + 12)
    disk.writeBigUInt64LE(BigInt(header / sector), header + 24)
    disk.writeBigUInt64LE(BigInt(entries / sector), header + 72)
    disk.writeUInt32LE(4, header + 80)
    disk.writeUInt32LE(128, header + 84)
    disk[entries + 128] = 0x79
    disk.writeBigUInt64LE(10n, entries + 160)
    disk.writeBigUInt64LE(19n, entries + 168)
    sealGpt(disk, header, entries)
  }
  return disk
}

export function sealGpt(disk: Buffer, header: number, entries: number) {
  disk.writeUInt32LE(crc32(disk.subarray(entries, entries + 512)), header + 88)
  disk.writeUInt32LE(0, header + 16)
  disk.writeUInt32LE(crc32(disk.subarray(header, header + disk.readUInt32LE(header + 12))), header + 16)
}
