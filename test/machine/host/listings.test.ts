import { mkdirSync, statSync, symlinkSync } from 'node:fs'
import { expect, it, onTestFinished, vi } from 'vitest'
import { Listings } from '../../../src/machine/host/listings.ts'
import { folderWith } from '../support/disks.ts'

function setClock(time) {
  const clock = vi.spyOn(Date, 'now').mockReturnValue(time)
  onTestFinished(() => clock.mockRestore())
}

it('lists links and folders, but no files or hidden entries', () => {
  const folder = folderWith({ file: '', 'inner/file': '', '.hidden/file': '' })
  symlinkSync('nowhere', `${folder}/link`)
  expect(new Listings().of(folder)).toEqual({ nodes: ['link'], folders: ['inner'] })
  expect(new Listings().of(`${folder}/link`)).toEqual({ nodes: [], folders: [] })
})

it('keeps a listing until the folder changes', async () => {
  const folder = folderWith({})
  setClock(statSync(folder).ctimeMs + 60_000)
  const listings = new Listings()
  expect(listings.of(folder)).toBe(listings.of(folder))
  // Past the tick of the kernel's clock in which the folder was made.
  await new Promise(resolve => setTimeout(resolve, 25))
  mkdirSync(`${folder}/new`)
  expect(listings.of(folder).folders).toEqual(['new'])
})

it('keeps no listing of a folder that has only just changed', () => {
  const folder = folderWith({})
  setClock(statSync(folder).ctimeMs + 5)
  const listings = new Listings()
  expect(listings.of(folder)).not.toBe(listings.of(folder))
})
