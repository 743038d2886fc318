import { execFileSync } from 'node:child_process'
import * as fs from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { limits } from '../../src/base/limits.ts'
import { checksum } from '../../src/metadata/disk/checksum.ts'
import { folderOf, imageFile, machineOf } from '../support/files.ts'
import { AREA, pvImage, vgText } from '../support/metadata.ts'
import { rows, run } from '../support/run.ts'

const UNITS = { MiB: 2 ** 20, GiB: 2 ** 30, TiB: 2 ** 40 }
const pv = () => pvImage({ text: vgText() })

test('docs/limits.md states each bound, once', () => {
  const page = fs.readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8')
  const stated = Array.from(page.matchAll(/\| ([\d,]+) ?(\w*) \| `(\w+)` \|/g), ([, figure, unit, name]) => [
    name,
    Number(figure.replaceAll(',', '')) * (UNITS[unit] ?? 1),
  ])
  expect(stated.sort()).toEqual(Object.entries(limits).sort())
})

function sparse(path: string, size: number): string {
  fs.truncateSync(path, size)
  return path
}

function hugeText(): string {
  const image = pv()
  const header = image.subarray(AREA.start, AREA.start + 512)
  header.writeUInt32LE(2 ** 30, 32)
  header.writeUInt32LE(limits.metadataBytes + 1, 48)
  header.writeUInt32LE(checksum(header.subarray(4)), 0)
  return sparse(imageFile('huge', image), 2 ** 31)
}

const DEEP = 'a{'.repeat(100_000)

test.each([
  ['metadataBytes', () => ['vgs', '--from', hugeText()]],
  ['textFileBytes', () => ['vgs', '--from', sparse(imageFile('long', vgText()), limits.textFileBytes + 1)]],
  ['textNesting', () => ['vgs', '--from', imageFile('deep', vgText({ more: DEEP }))]],
  ['textNesting', () => ['vgs', '--from', machineOf([pv()], { 'etc/lvm/lvm.conf': DEEP })]],
  ['selectionLength', () => ['vgs', '-S', 'x'.repeat(limits.selectionLength + 1), '--from', imageFile('pv', pv())]],
  ['selectionNesting', () => ['vgs', '-S', '('.repeat(100_000), '--from', imageFile('pv', pv())]],
])('input past %s is refused by its figure', async (name, words) => {
  const { stdout, stderr } = await run(words())
  expect(stdout).toBe('')
  expect(stderr).toContain(` ${limits[name]} `)
})

function fifoAt(folder: string, path: string): string {
  fs.mkdirSync(join(folder, path, '..'), { recursive: true })
  execFileSync('mkfifo', [join(folder, path)])
  return join(folder, path)
}

test.each(['vgs --from {}', 'pvck {} --from {}', 'history --from {}', 'vgcfgrestore --list -f {}'])(
  '%s refuses a FIFO',
  async line => {
    const fifo = fifoAt(folderOf(), 'fifo')
    const result = await run(line.replaceAll('{}', fifo), { from: machineOf([pv()]) })
    expect(result).toMatchObject({ status: 5, stderr: expect.stringContaining(fifo) })
  },
)

test('FIFOs within a captured machine count as absent', async () => {
  const from = machineOf([pv()])
  const paths = ['etc/lvm/lvm.conf', 'etc/lvm/backup/vg', 'etc/lvm/devices/system.devices', 'etc/hostname', 'dev/vdb']
  for (const path of paths) fifoAt(from, path)
  expect(await rows('vgs -o name', from)).toEqual(['vg'])
  expect((await run('history', { from })).status).toBe(0)
})
