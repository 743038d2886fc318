import { expect, test } from 'vitest'
import { volumesIn } from '../support/volumes.ts'

const open = await volumesIn('ondisk/stacks.tar.xz')
const WRITTEN = Array.from({ length: 128 }, (_, n) => `${String(n).padStart(4095)}\n`).join('')
const DISKS = ['vda', 'vdb', 'vdc', 'vdd', 'vde']
const REDUNDANT = [
  ...'raid1 raid10 raid4 mirror journal bitmap reshaped'.split(' '),
  ...'n la ra ls rs'.split(' ').map(layout => `raid5_${layout}`),
  ...'zr nr nc n_6 la_6 ra_6 ls_6 rs_6'.split(' ').map(layout => `raid6_${layout}`),
]

const holdsPattern = async (name, ...without) =>
  (await (await open(...without))(name).read(0, WRITTEN.length)).toString() === WRITTEN

test.each([...REDUNDANT, 'raid0', 'striped', 'split', 'through', 'clean', 'dirty', 'flushed'])(
  '%s reads as the kernel wrote it',
  async name => expect(await holdsPattern(name)).toBe(true),
)

test.each(REDUNDANT)('%s reads the same without any one disk', async name => {
  for (const disk of DISKS) expect(await holdsPattern(name, disk), disk).toBe(true)
})

test.each([
  ['striped', ['vda', 'vdb', 'vdc'], /is missing/],
  ['raid5_ls', ['vda', 'vdb', 'vdc'], /lost or out of sync/],
  ['split', ['vdb', 'vdc'], /lost or out of sync/],
  ['written', [], /may hold newer data/],
  ['clean', ['vde'], /may hold newer data/],
])('%s without %j is refused', async (name, without, message) => {
  await expect(holdsPattern(name, ...without)).rejects.toThrow(message)
})
