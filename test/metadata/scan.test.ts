import { expect, test } from 'vitest'
import { assemble, orphanProblems } from '../../src/metadata/scan/inventory.ts'
import { readDevices } from '../../src/metadata/scan/read-devices.ts'
import { VgCache } from '../../src/metadata/scan/vg-cache.ts'
import { AREA, commit, deviceOf, linear, lvText, pvImage, vgText } from '../support/metadata.ts'

async function scanDevices(devices, { cache = new VgCache(), holdsActiveLv = () => false } = {}) {
  const inventory = assemble({ records: await readDevices(devices, cache), holdsActiveLv, isLocal: () => true })
  const problems = [
    ...inventory.problems,
    ...inventory.groups.flatMap(group => group.problems()),
    ...orphanProblems(inventory),
  ]
  return { ...inventory, vg: inventory.groups[0]?.vg, found: problems.map(problem => problem.kind) }
}
const scan = (images, options) =>
  scanDevices(
    Object.entries(images).map(([name, bytes]) => deviceOf(name, bytes)),
    options,
  )
const text = vgText({ lvs: [lvText('data', linear('pv0', 0))] })

test.each([0, 1, 2, 3])('the label is found in sector %i', async labelSector => {
  expect((await scan({ a: pvImage({ text, labelSector }) })).vg.name).toBe('vg')
})

test('a text is followed round the end of the ring', async () => {
  const { vg, found } = await scan({ a: pvImage({ text, textOffset: AREA.size - 100 }) })
  expect([vg.lvs[0].name, found]).toEqual(['data', []])
})

test('the newest copy wins, in whichever order the PVs come', async () => {
  const version = seqno => vgText({ seqno, pvs: ['a', 'b'] })
  for (const [first, second] of [
    [1, 2],
    [2, 1],
  ]) {
    const { vg, found } = await scan({
      a: pvImage({ text: version(first) }),
      b: pvImage({ id: 'b', text: version(second) }),
    })
    expect([vg.seqno, found]).toEqual([2, ['stale-copy']])
  }
})

test('a text is parsed once for all its copies, and for as long as it stays the same', async () => {
  const shared = vgText({ pvs: ['a', 'b'] })
  const images = { a: pvImage({ text: shared }), b: pvImage({ id: 'b', text: shared }) }
  const cache = new VgCache()
  const { records, vg } = await scan(images, { cache })
  expect(records[1].areas[0].vg).toBe(vg)
  cache.startScan()
  expect((await scan(images, { cache })).vg).toBe(vg)
})

test('an LV on a lost PV is partial, and its neighbour is not', async () => {
  const lvs = [lvText('here', linear('pv0', 0)), lvText('gone', linear('pv1', 0)), lvText('above', linear('gone', 0))]
  const { groups, vg, found } = await scan({ a: pvImage({ text: vgText({ pvs: ['a', 'b'], lvs }) }) })
  expect(vg.lvs.map(lv => groups[0].isPartial(lv))).toEqual([false, true, true])
  expect(found).toEqual(['missing-pv'])
})

test('a PV without metadata belongs to the VG that lists it, or else is a used orphan', async () => {
  const { groups, found } = await scan({
    b: pvImage({ id: 'b' }),
    c: pvImage({ id: 'c' }),
    a: pvImage({ text: vgText({ pvs: ['a', 'b'] }) }),
  })
  expect([groups[0].pvs().map(pv => pv.name), found]).toEqual([['/dev/a', '/dev/b'], ['pv-without-vg']])
})

test('of two clones, the one with active LVs is used, and else the one with the recorded name', async () => {
  const images = { clone: pvImage({ text }), a: pvImage({ text }) }
  expect((await scan(images)).duplicates[0].name).toBe('/dev/clone')
  expect((await scan(images, { holdsActiveLv: device => device.name === '/dev/clone' })).duplicates[0].name).toBe(
    '/dev/a',
  )
})

test('a commit between reading the header and the text is no damage', async () => {
  const image = pvImage({ text })
  const device = deviceOf('a', image)
  const { read } = device.source
  let seqno = 1
  device.source.read = (offset, length) => {
    if (offset > AREA.start && seqno < 4) commit(image, vgText({ seqno: ++seqno }))
    return read(offset, length)
  }
  const { vg, found } = await scanDevices([device])
  expect([vg.seqno, found]).toEqual([4, []])
})

test('with any one byte of the label, the header or the text flipped, the VG is right or there is a warning', async () => {
  const image = pvImage({ text })
  const spans = [
    [512, 512],
    [AREA.start, 512 + text.length + 1],
  ]
  for (const at of spans.flatMap(([start, length]) => Array.from({ length }, (_, n) => start + n))) {
    const damaged = Buffer.from(image)
    damaged[at] ^= 0xff
    const { vg, found } = await scan({ a: damaged })
    expect(found.length > 0 || vg?.section.source.text === text, `byte ${at}`).toBe(true)
  }
})

test('a label that wipefs erased is no PV, and no fault', async () => {
  const { groups, found } = await scan({ a: pvImage({ text }).fill(0, 512 + 24, 512 + 32) })
  expect([groups, found]).toEqual([[], []])
})

test.each([512, AREA.size - 100])(
  'damage to a further copy at offset %i is noticed, in every scan',
  async textOffset => {
    const shared = vgText({ pvs: ['a', 'b'] })
    const [a, b] = ['a', 'b'].map(id => pvImage({ id, text: shared, textOffset }))
    const cache = new VgCache()
    expect((await scan({ a, b }, { cache })).found).toEqual([])
    for (let n = 0; n <= shared.length; n++) {
      const damaged = Buffer.from(b)
      damaged[AREA.start + 512 + ((textOffset - 512 + n) % (AREA.size - 512))] ^= 1
      cache.startScan()
      const { vg, found } = await scan({ a, b: damaged }, { cache })
      expect([vg.name, found]).toEqual(['vg', ['bad-area-text']])
    }
  },
)
