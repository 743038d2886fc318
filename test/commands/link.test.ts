import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { run } from '../support/run.ts'

const program = fs.realpathSync(process.argv[1])
let folder = ''
const at = name => join(folder, name)

beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'lvmlens-link-'))
})
afterEach(() => fs.rmSync(folder, { recursive: true }))

test("links lvm2's program names to the running program, and can be run again", async () => {
  expect((await run(['link', at('new')])).status).toBe(0)
  expect((await run(['link', at('new')])).status).toBe(0)
  const names = fs.readdirSync(at('new'))
  expect(names).toEqual(expect.arrayContaining(['lvm', 'lvs', 'pvscan', 'vgchange', 'lvmconfig']))
  expect(names).not.toContain('diff')
  expect(new Set(names.map(name => fs.readlinkSync(at(`new/${name}`))))).toEqual(new Set([program]))
})

test('replaces a link to an old lvmlens, and nothing else', async () => {
  fs.writeFileSync(at('lvm'), 'real')
  fs.symlinkSync('lvm', at('lvs'))
  fs.symlinkSync('/gone/lvm', at('vgs'))
  fs.symlinkSync('/gone/lvmlens', at('pvs'))
  const { status, stderr } = await run(['link', folder])
  expect([status, stderr.match(/left alone/g).length]).toEqual([5, 3])
  expect(fs.readFileSync(at('lvm'), 'utf8')).toBe('real')
  expect(['lvs', 'vgs', 'pvs'].map(name => fs.readlinkSync(at(name)))).toEqual(['lvm', '/gone/lvm', program])
})

test('--test makes nothing', async () => {
  expect((await run(['link', '--test', folder])).stdout).toContain('Would link')
  expect(fs.readdirSync(folder)).toEqual([])
})

test('a file in place of the folder gets one line', async () => {
  fs.writeFileSync(at('file'), '')
  expect(await run(['link', at('file')])).toMatchObject({
    status: 5,
    stderr: expect.stringMatching(/^ {2}Cannot make links in .*\n$/),
  })
})
