import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { writeTextFile } from '../../src/output/write-file.ts'

let dir = ''
beforeEach(() => {
  dir = fs.mkdtempSync(`${tmpdir()}/write-`)
})
afterEach(() => {
  vi.restoreAllMocks()
  fs.rmSync(dir, { recursive: true })
})

const state = name => [fs.readFileSync(`${dir}/${name}`, 'utf8'), fs.statSync(`${dir}/${name}`).mode & 0o777]

it('creates a file under the umask', () => {
  writeTextFile(`${dir}/a`, 'new', 0o027)
  expect(state('a')).toEqual(['new', 0o640])
  expect(fs.readdirSync(dir)).toEqual(['a'])
})

it('replaces the file behind a link, and keeps its mode', () => {
  fs.writeFileSync(`${dir}/a`, 'old')
  fs.chmodSync(`${dir}/a`, 0o644)
  fs.symlinkSync('a', `${dir}/link`)
  writeTextFile(`${dir}/link`, 'new', 0o077)
  expect(state('a')).toEqual(['new', 0o644])
})

it('leaves the old file, and no other, when the disk is full', () => {
  fs.writeFileSync(`${dir}/a`, 'old')
  vi.spyOn(fs, 'fsyncSync').mockImplementation(() => {
    throw new Error('ENOSPC: no space left on device, fsync')
  })
  expect(() => writeTextFile(`${dir}/a`, 'new', 0)).toThrow(`Cannot write ${dir}/a: no space left on device.`)
  expect([state('a')[0], fs.readdirSync(dir)]).toEqual(['old', ['a']])
})

it('refuses an image, a directory and a device', () => {
  fs.writeFileSync(`${dir}/disk`, Buffer.alloc(4096))
  expect(() => writeTextFile(`${dir}/disk`, 'x', 0)).toThrow(/may be a disk image/)
  expect(fs.statSync(`${dir}/disk`).size).toBe(4096)
  expect(() => writeTextFile(dir, 'x', 0)).toThrow(/is a directory/)

  const blockDevice = Object.assign(fs.statSync(`${dir}/disk`), { mode: fs.constants.S_IFBLK })
  vi.spyOn(fs, 'statSync').mockReturnValue(blockDevice)
  expect(() => writeTextFile(`${dir}/disk`, 'x', 0)).toThrow(/never writes to a device/)
})
