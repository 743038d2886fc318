import { mkdtempSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, inject, test } from 'vitest'
import { run } from '../support/run.ts'

const MIB = 2 ** 20
const EXAMPLE = join(import.meta.dirname, '../../examples/server.qcow2')

function fileOf(bytes: Buffer) {
  const path = join(mkdtempSync(join(inject('scratch'), 'empty-')), 'disk')
  writeFileSync(path, bytes)
  return path
}

/** Its one partition is the second MiB. */
function partitioned(size: number) {
  const disk = Buffer.alloc(size)
  disk[450] = 0x83
  disk.writeUInt32LE(2048, 454)
  disk.writeUInt32LE(2048, 458)
  disk.writeUInt16LE(0xaa55, 510)
  return disk
}

describe.each([
  ['blank', Buffer.alloc(MIB)],
  ['partitioned', partitioned(2 * MIB)],
])('a %s disk without a PV', (_, bytes) => {
  test('is an error alone', async () => {
    const { status, stderr } = await run(['vgs', '--from', fileOf(bytes)])
    expect(status).toBe(5)
    expect(stderr).toMatch(/holds no LVM/)
  })

  test('gets a warning beside a disk with one, and no word from doctor', async () => {
    const sources = ['--from', EXAMPLE, '--from', fileOf(bytes)]
    const { status, stdout, stderr } = await run(['vgs', ...sources])
    expect([status, stdout]).toEqual([0, (await run('vgs', { from: EXAMPLE })).stdout])
    expect(stderr).toMatch(/^ {2}WARNING: \S+ holds no LVM physical volume.\n$/)
    expect(await run(['doctor', ...sources])).toEqual(await run('doctor', { from: EXAMPLE }))
  })
})

test.each([
  [/it is empty/, Buffer.alloc(0)],
  [/holds no LVM/, Buffer.alloc(512)],
  [/is cut off before \S+:p1/, partitioned(MIB)],
])('an image that is cut off is an error beside any disk: %s', async (message, bytes) => {
  const { status, stderr } = await run(['vgs', '--from', EXAMPLE, '--from', fileOf(bytes)])
  expect(status).toBe(5)
  expect(stderr).toMatch(message)
})
