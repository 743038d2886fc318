import * as fs from 'node:fs'
import { join } from 'node:path'
import { Failure } from '../../src/base/failure.ts'
import { groupBy } from '../../src/base/group-by.ts'
import { slice } from '../../src/machine/containers/assemble.ts'
import { Disks } from '../../src/machine/io/disks.ts'
import { readPartitions } from '../../src/machine/partitions/partitions.ts'
import { findLabel } from '../../src/metadata/disk/label.ts'
import { readRing, readRingText } from '../../src/metadata/disk/ring.ts'
import { sealArea } from '../support/metadata.ts'

/** Each metadata text of a captured machine, with a way to commit another in its place on all the disks. */
export async function rewritableTexts(root: string) {
  const disks = fs.readdirSync(join(root, 'dev')).map(name => join(root, 'dev', name))
  const copies = (await Promise.all(disks.map(copiesOn))).flat()
  const byText = groupBy(
    copies,
    copy => copy.text,
    copy => copy,
  )
  return Array.from(byText, ([text, places]) => ({
    text,
    commit: (next: string) => places.map(place => overwrite(place, next)),
    /** A disk's time is set to 0 with each commit, so any later write shows. */
    isUntouched: () => places.every(({ disk }) => fs.statSync(disk).mtimeMs === 0),
  }))
}

async function copiesOn(disk: string) {
  const whole = new Disks().image(disk, fs.statSync(disk).size)
  const copies = []
  for (const { start, size } of (await readPartitions(whole))?.partitions ?? [{ start: 0, size: whole.size }]) {
    const source = slice(whole, start, size)
    for (const { offset } of findLabel(await source.read(0, 2048)).label?.metadataAreas ?? []) {
      try {
        const ring = await readRing(source, Number(offset))
        const bytes = ring.committed && (await readRingText(source, ring, ring.committed))
        if (bytes) copies.push({ disk, at: start + ring.start, ring, text: bytes.toString().replace(/\0.*/s, '') })
      } catch (error) {
        if (!(error instanceof Failure)) throw error
      }
    }
  }
  return copies
}

function overwrite({ disk, at, ring }, text: string): void {
  const bytes = Buffer.from(`${text}\0`).subarray(0, ring.size - 512)
  const { offset } = ring.committed
  const descriptor = fs.openSync(disk, 'r+')
  const unwrapped = fs.writeSync(descriptor, bytes.subarray(0, ring.size - offset), 0, undefined, at + offset)
  fs.writeSync(descriptor, bytes.subarray(unwrapped), 0, undefined, at + 512)
  fs.writeSync(descriptor, sealArea(Buffer.alloc(512), ring, offset, bytes), 0, 512, at)
  fs.futimesSync(descriptor, 0, 0)
  fs.closeSync(descriptor)
}
