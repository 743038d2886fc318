import fc from 'fast-check'
import { expect, test } from 'vitest'
import { loadRingText, ringTexts } from '../../src/metadata/salvage/ring-texts.ts'
import { searchDevice } from '../../src/metadata/salvage/search.ts'
import { findSpans } from '../../src/metadata/salvage/spans.ts'
import { AREA, deviceOf } from '../support/metadata.ts'
import { imageAfter, ringText } from '../support/rings.ts'

const padded = (seqno, padding = 400) => ringText({ seqno, more: `note = "${'x'.repeat(padding)}"` })
const versions = count => Array.from({ length: count }, (_, n) => padded(n + 1))
const seqnosIn = async image => (await ringTexts(deviceOf('a', image), AREA)).map(text => text.seqno)

test('every text that later ones have left whole is found, oldest first, and only the last is vouched for', async () => {
  const paddings = fc.array(fc.nat(2500), { minLength: 1, maxLength: 30 })
  await fc.assert(
    fc.asyncProperty(paddings, async sizes => {
      const texts = sizes.map((size, n) => padded(n + 1, size))
      const sectorsFrom = n => texts.slice(n).reduce((sum, text) => sum + Math.ceil((text.length + 1) / 512), 0)
      const due = texts.flatMap((_, n) => (sectorsFrom(n) <= 15 ? n + 1 : []))
      const found = await ringTexts(deviceOf('a', imageAfter(texts)), AREA)
      expect((await Promise.all(found.map(loadRingText))).map(vg => vg.seqno)).toEqual(due)
      expect(found.filter(text => text.vouched).map(text => text.seqno)).toEqual([texts.length])
    }),
  )
})

test('a text whose end another has overwritten is skipped, and the other is kept', async () => {
  const image = imageAfter([padded(1), padded(2), padded(3)])
  image.write(`${padded(7, 0)}\0`, AREA.start + 1024)
  expect(await seqnosIn(image)).toEqual([7, 2, 3])
})

test('a text that was written but never committed is no version', async () => {
  const image = imageAfter(versions(2))
  image.write(`${padded(3)}\0`, AREA.start + 512 + 2048)
  expect(await seqnosIn(image)).toEqual([1, 2])
})

test('a committed text that fails its checksum is left out', async () => {
  const image = imageAfter(versions(2))
  image[image.lastIndexOf('xxx')] = 0x79
  expect((await ringTexts(deviceOf('a', image), AREA)).filter(text => text.seqno === 2)).toEqual([])
})

test('a text that changes after it was found is not loaded', async () => {
  const image = imageAfter(versions(1))
  const [text] = await ringTexts(deviceOf('a', image), AREA)
  image[image.lastIndexOf('xxx')] = 0x79
  expect(await loadRingText(text)).toBeUndefined()
})

test('the newest text is found without a label or a header, also where it wraps', async () => {
  const image = imageAfter(versions(8)).fill(0, 0, AREA.start + 512)
  expect((await searchDevice(deviceOf('a', image), [AREA])).vg.seqno).toBe(8)
  expect((await searchDevice(deviceOf('a', imageAfter(versions(5)).fill(0, 0, 4608)))).vg.seqno).toBe(5)
  expect(await searchDevice(deviceOf('a', Buffer.alloc(65536)))).toBeUndefined()
})

test('a large ring of openings without an end is read once, in pieces', async () => {
  const sector = Buffer.from('vg {\nid = "x"\nseqno = 1\n'.padEnd(512))
  const lengths = []
  const read = async (_, length) => Buffer.alloc(lengths[lengths.push(length) - 1], sector)
  const size = 16 * 2 ** 20
  expect(await findSpans({ size, read }, { start: 0, size })).toHaveLength(size / 512 - 1)
  expect(lengths.reduce((a, b) => a + b)).toBe(size - 512)
  expect(Math.max(...lengths)).toBe(2 ** 20)
})
