import { closeSync, ftruncateSync, openSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import { checksum } from '../../src/metadata/disk/checksum.ts'
import { RING_MAGIC } from '../../src/metadata/disk/ring.ts'
import { formatUuid } from '../../src/metadata/uuid.ts'

// VGs larger than lvm2 can make in reasonable time, written as lvm2 would write them.

export interface Shape {
  readonly pvs: number
  /** How many of the PVs hold a copy of the metadata. */
  readonly copies: number
  readonly lvs: number
  readonly segmentsEach: number
}

const RING = { start: 4096, size: 128 << 20 }
const PE_START = (RING.start + RING.size) / 512
const EXTENT_SECTORS = 8
const EXTENTS = 400_000
const SECTORS = PE_START + EXTENTS * EXTENT_SECTORS

const bareId = (kind: string, n: number): string => `${kind}${n}`.padEnd(32, 'x')
const times = (count: number, text: (n: number) => string): string =>
  Array.from({ length: count }, (_, n) => text(n)).join('')

function vgText({ pvs, lvs, segmentsEach }: Shape): string {
  const pv = (n: number): string =>
    `pv${n} {\nid = "${formatUuid(bareId('p', n))}"\ndevice = "/dev/loop${n}"\n\nstatus = ["ALLOCATABLE"]\nflags = []\ndev_size = ${SECTORS}\npe_start = ${PE_START}\npe_count = ${EXTENTS}\n}\n\n`
  // Every second extent is left free, so that no two segments merge.
  const segment = (start: number, n: number): string =>
    `segment${start + 1} {\nstart_extent = ${start}\nextent_count = 1\n\ntype = "striped"\nstripe_count = 1\n\nstripes = [\n"pv${n % pvs}", ${2 * Math.floor(n / pvs)}\n]\n}\n`
  const lv = (n: number): string =>
    `vol-${n} {\nid = "${formatUuid(bareId('l', n))}"\nstatus = ["READ", "WRITE", "VISIBLE"]\nflags = []\ncreation_time = ${1_700_000_000 + n}\ncreation_host = "host"\nsegment_count = ${segmentsEach}\n\n${times(segmentsEach, start => segment(start, n * segmentsEach + start))}}\n\n`
  return `big {\nid = "${formatUuid(bareId('v', 0))}"\nseqno = 1\nformat = "lvm2"\nstatus = ["RESIZEABLE", "READ", "WRITE"]\nflags = []\nextent_size = ${EXTENT_SECTORS}\nmax_lv = 0\nmax_pv = 0\n\nphysical_volumes {\n\n${times(pvs, pv)}}\n\nlogical_volumes {\n\n${times(lvs, lv)}}\n\n}\n\0`
}

function withNumbers(bytes: Buffer, numbers: Readonly<Record<number, number>>): Buffer {
  for (const [at, value] of Object.entries(numbers)) bytes.writeUInt32LE(value, Number(at))
  return bytes
}

function label(n: number, hasRing: boolean): Buffer {
  const bytes = Buffer.alloc(512)
  bytes.write('LABELONE')
  bytes.write(`LVM2 001${bareId('p', n)}`, 24)
  withNumbers(bytes, { 8: 1, 20: 32, 64: SECTORS * 512, 72: PE_START * 512 })
  withNumbers(bytes, hasRing ? { 104: RING.start, 112: RING.size, 136: 2, 140: 1 } : { 120: 2, 124: 1 })
  return withNumbers(bytes, { 16: checksum(bytes.subarray(20)) })
}

function ringHeader(text: Buffer): Buffer {
  const bytes = Buffer.alloc(512)
  bytes.write(RING_MAGIC, 4)
  withNumbers(bytes, { 20: 1, 24: RING.start, 32: RING.size, 40: 512, 48: text.length, 56: checksum(text) })
  return withNumbers(bytes, { 0: checksum(bytes.subarray(4)) })
}

/** Writes one sparse file for each PV, and gives their paths. */
export function writeImages(folder: string, shape: Shape): string[] {
  const text = Buffer.from(vgText(shape))
  const ring = Buffer.concat([ringHeader(text), text])
  return Array.from({ length: shape.pvs }, (_, n) => {
    const path = join(folder, `${n}.img`)
    const fd = openSync(path, 'w')
    ftruncateSync(fd, SECTORS * 512)
    writeSync(fd, label(n, n < shape.copies), 0, 512, 512)
    if (n < shape.copies) writeSync(fd, ring, 0, ring.length, RING.start)
    closeSync(fd)
    return path
  })
}
