import { expect, test } from 'vitest'
import { checksum } from '../../src/metadata/disk/checksum.ts'
import { scan } from '../../src/metadata/scan/scan.ts'
import { imageFile, machineOf } from '../support/files.ts'
import { AREA, commit, deviceOf, linear, lvText, pvImage, uuidOf, vgText } from '../support/metadata.ts'
import { rows, run } from '../support/run.ts'

// The expected rows are what lvm2 2.03.39 prints for the same damage.

const PVS = ['a', 'b']
const ROOT = lvText('root', linear('pv0', 0))
const textOf = options => vgText({ pvs: PVS, lvs: [ROOT], ...options })
const pvsOf = (...texts) => texts.map((text, n) => pvImage({ id: PVS[n], text }))

test('a bad text behind a good header counts as an area only while no VG is read', async () => {
  const pvs = pvsOf(textOf(), textOf())
  pvs[1][AREA.start + 600] ^= 1
  const from = machineOf(pvs)
  expect(await rows('pvs -o pv_name,pv_mda_size --units s', from)).toEqual(['/dev/vda:16S', '/dev/vdb:16S'])
  expect(await rows('pvs -o vg_name,pv_mda_count', from)).toEqual(['vg:1', 'vg:0'])
  expect(await rows('vgs -o vg_mda_count', from)).toEqual(['1'])
})

test('an empty area counts for its PV, and not for the VG', async () => {
  const pvs = pvsOf(textOf(), textOf())
  const header = pvs[0].subarray(AREA.start, AREA.start + 512).fill(0, 40)
  header.writeUInt32LE(checksum(header.subarray(4)), 0)
  expect(await rows('pvs -o pv_mda_count,vg_mda_count', machineOf(pvs))).toEqual(['1:1', '1:1'])
})

test('a copy of a VG that has a new name but the old UUID is a VG of its own', async () => {
  const from = machineOf(pvsOf(vgText({ pvs: ['a'] }), vgText({ name: 'copy', id: 'vg', seqno: 2, pvs: ['b'] })))
  expect(await rows('pvs -o pv_name,vg_name', from)).toEqual(['/dev/vda:vg', '/dev/vdb:copy'])
  expect((await run('vgs', { from })).stderr).toContain(`Several VGs have the UUID ${uuidOf('vg')}`)
  expect((await run('doctor', { from })).stdout).toContain('vgchange --uuid vg')
})

test.each(['v*g', '"-vg"', '".."', '"a/b"', '""'])('a text for a VG named %s is damaged', async name => {
  const from = machineOf(pvsOf(vgText({ name })))
  expect(await rows('pvs -o vg_name,pv_attr', from)).toEqual(['[unknown]:u--'])
  expect((await run('vgs', { from })).stderr).toContain('cannot have this name')
})

test.each([
  ['cannot be named', { lvs: [lvText('a*b', linear('pv0', 0))] }],
  ['has no extents', { lvs: [lvText('root', linear('pv0', 0, 0))] }],
  [
    'fewer extents than stripes',
    { lvs: [lvText('root', 'type = "striped" stripe_count = 2 stripe_size = 8 stripes = ["pv0", 0, "pv0", 9]')] },
  ],
  ['has no status', { lvs: [ROOT.replace('status', 'state')] }],
  ['no valid UUID', { lvs: [ROOT.replace(/id = "[^"]*"/, '')] }],
  ['have the UUID', { lvs: [ROOT, lvText('ro-ot', linear('pv0', 1))] }],
  ['have the UUID', { pvs: ['a', 'a'] }],
])('vgck fails with "%s"', async (words, options) => {
  const from = machineOf(pvsOf(vgText(options)))
  expect(await run('vgck', { from })).toMatchObject({ status: 5, stderr: expect.stringContaining(words) })
})

test('a commit that has reached one PV is waited for, and is no stale copy', async () => {
  const [ahead, behind] = pvsOf(textOf({ seqno: 2 }), textOf())
  const header = behind.subarray(AREA.start, AREA.start + 512)
  ahead.copy(header, 64, AREA.start + 40, AREA.start + 64)
  header.writeUInt32LE(checksum(header.subarray(4)), 0)
  const devices = [deviceOf('a', ahead), deviceOf('b', behind)]
  let rereadings = 0
  devices[1].source.forget = () => ++rereadings === 3 && commit(behind, textOf({ seqno: 2 }))

  const { groups } = await scan({ devices })
  expect(groups.map(group => [group.vg.seqno, group.problems()])).toEqual([[2, []]])
})

test.each([1, 2])('with a byte flipped in a VG of %i PVs, the report is right or there is a warning', async count => {
  const text = textOf({ pvs: PVS.slice(0, count) })
  const pvs = pvsOf(...Array(count).fill(text))
  const report = () => {
    const sources = pvs.flatMap((pv, n) => ['--from', imageFile(`pv${n}`, pv)])
    return run(['pvs', '-o', 'pv_all,vg_name,vg_seqno,lv_name,lv_size,devices', ...sources])
  }
  const right = await report()
  expect(right).toMatchObject({ status: 0, stdout: expect.stringContaining('root'), stderr: '' })

  // The checksums cover the padding of the label and the header alike, so a part of it stands for all.
  const stretches = { 512: 160, 1016: 8, [AREA.start]: 96, [AREA.start + 504]: 8 + text.length + 1 }
  for (const [start, length] of Object.entries(stretches))
    for (let at = Number(start); at < Number(start) + length; at++) {
      const victim = pvs[at % count]
      victim[at] ^= 1 << (at % 7)
      const result = await report()
      victim[at] ^= 1 << (at % 7)
      if (result.stderr === '') expect(result, `byte ${at}`).toEqual(right)
      expect(result.stderr).not.toContain('Internal error')
    }
})
