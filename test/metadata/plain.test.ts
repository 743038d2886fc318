import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SyntaxFault } from '../../src/base/syntax-fault.ts'
import { toTree } from '../../src/config/syntax/tree.ts'
import { PlainLv } from '../../src/metadata/model/plain/plain-lv.ts'
import { parseVolumeGroup } from '../../src/metadata/model/volume-group.ts'
import { runs } from '../fuzz/runs.ts'
import { asBackup, asInRing, largeVgLines, unplain } from '../support/large-vg.ts'
import { pvImage } from '../support/metadata.ts'
import { saved, scratchFolder } from '../support/rings.ts'
import { run } from '../support/run.ts'

// The parser is the oracle: whatever the patterns read, they must read as it does.

const vgIn = text => parseVolumeGroup({ name: 'sample', text })
const plainCount = text => vgIn(text).lvs.filter(lv => lv instanceof PlainLv).length
const linkFacts = ({ role, lv, segment }) => [role, lv.name, segment.lv.name]

const segmentFacts = segment => [
  [segment.kind, segment.type, segment.start, segment.extentCount, segment.deviceId, `${segment.transactionId}`],
  segment.areas.map(({ pv, lv, start }) => [pv?.key, lv?.name, start]),
  segment.links.map(linkFacts),
  segment.section.start,
]

const lvFacts = lv => [
  [lv.name, lv.id, lv.visible, lv.writable, lv.tags, lv.creationTime, lv.creationHost, lv.lockArgs, lv.readAhead],
  [lv.allocationPolicy, lv.extentCount, lv.segmentCount, lv.as('striped')?.start, lv.as('thin')?.deviceId],
  ['LOCKED', 'ACTIVATION_SKIP', 'NOAUTOACTIVATE'].filter(flag => lv.flags.has(flag)),
  lv.users.map(linkFacts),
  lv.segments.map(segmentFacts),
]

function factsIn(text) {
  try {
    const vg = vgIn(text)
    return JSON.stringify([
      vg.faults.map(fault => fault.message),
      [vg.visibleLvCount, vg.snapshotCount, vg.freeExtents],
      vg.lvs.map(lvFacts),
      vg.pvs.map(pv => pv.segments.map(({ start, count, segment }) => [start, count, segment?.lv.name])),
    ])
  } catch (error) {
    if (error instanceof SyntaxFault) return error.summary
    throw error
  }
}

const layout = fc.constantFrom(asInRing, asBackup)

test('the LVs that lvm2 writes most are read by pattern, and as the parser reads them', () => {
  fc.assert(
    fc.property(largeVgLines, layout, (lines, write) => {
      const text = write(lines)
      expect([plainCount(text) > 5, plainCount(unplain(text))]).toEqual([true, 0])
      expect(factsIn(text)).toBe(factsIn(unplain(text)))
      expect(toTree(vgIn(text).section)).toEqual(toTree(vgIn(unplain(text)).section))
    }),
    { numRuns: 30 },
  )
})

const withNumber = change => line => line.replace(/(?<= )\d+/, number => change(Number(number)))
const withName = name => line => line.replace(/[\w-]+(?= \{)|(?<=")[\w-]+(?=")/, name)
const EDITS = [
  () => [],
  line => [line, line],
  ...[n => n + 1, n => Math.max(n - 1, 0), () => 0, n => `0${n}`, n => -n, () => 4999, () => 2 ** 32].map(withNumber),
  ...['base', 'pool0', 'pool0_tdata', 'vol-1', 'pv1', 'pv9', 'é', 'a b', String.raw`a\"b`].map(withName),
  ...['\t# }', '\t# "', '\t# id = "x"', '\t#\r', '\t#\0', '\t#\u2028', ' }', '\r'].map(end => line => line + end),
]

test('damage is told alike, with or without the patterns', () => {
  const edit = fc.tuple(fc.noBias(fc.nat()), fc.noBias(fc.constantFrom(...EDITS)))
  const samples = fc.constantFrom(...fc.sample(largeVgLines, 5))
  fc.assert(
    fc.property(samples, layout, fc.array(edit, { minLength: 1, maxLength: 3 }), (sound, write, edits) => {
      const lines = write(sound).split('\n')
      for (const [pick, change] of edits) {
        const places = [...lines.keys()].filter(n => change(lines[n]) !== lines[n])
        const at = places[pick % places.length]
        lines.splice(at, 1, ...[change(lines[at])].flat())
      }
      const text = lines.join('\n')
      expect(factsIn(text)).toBe(factsIn(unplain(text)))
    }),
    { numRuns: 2 * runs },
  )
})

test('thin LVs whose pool is any other LV are read alike, with or without the patterns', () => {
  for (const text of fc.sample(largeVgLines, 3).map(asInRing))
    for (const [, name] of text.matchAll(/^(\S+) \{\nid = /gm)) {
      const changed = text.replaceAll(/thin_pool = "pool\d"/g, `thin_pool = "${name}"`)
      expect(factsIn(changed)).toBe(factsIn(unplain(changed)))
    }
})

test.each([
  ['every PV', ['a', 'b']],
  ['a PV missing', ['a']],
])('with %s, every field of kindred LVs is what it would be for each alone', async (_, ids) => {
  const place = { start: 4096, size: 61_440 }
  const folder = scratchFolder()
  const report = async (text, words) => {
    const sources = ids.map(id => `--from=${saved(pvImage({ id, text, place }), id, folder)}`)
    const { stdout } = await run([...words, '-a', '--reportformat=json', ...sources])
    return JSON.parse(stdout).report[0]
  }
  for (const text of fc.sample(largeVgLines, 6).map(asInRing))
    for (const words of [
      ['lvs', '-o', 'lv_all,vg_name,vg_fmt', '-O', '-lv_attr,pool_lv'],
      ['lvs', '--segments', '-o', 'lv_all,seg_all', '-S', 'lv_size>8k'],
    ]) {
      const [kindred, alone] = [await report(text, words), await report(unplain(text), words)]
      expect(Object.values(kindred)[0].length).toBeGreaterThan(20)
      expect(kindred).toEqual(alone)
    }
})
