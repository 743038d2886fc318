import fc from 'fast-check'
import { uuidOf } from './metadata.ts'

// VGs written line for line as lvm2 writes them, and long enough for their LVs to be read by pattern.

const EXTENTS = 5000
const VISIBLE = ['READ', 'WRITE', 'VISIBLE']
/** Some mean something to lvm2, and some look like a part of the syntax. */
const ODD_NAMES = ['lvol0_pmspare', 'lvmlock', 'pvmove0', 'segment1', 'id', 'tags', 'a+b.c-d', '7', 'x_rimage_0']

const list = words => `[${words.map(word => `"${word}"`).join(', ')}]`

const drawnLv = fc.record({
  type: fc.constantFrom('linear', 'linear', 'linear', 'thin', 'thin', 'thin snapshot', 'snapshot', 'stacked'),
  status: fc.constantFrom(VISIBLE, VISIBLE, VISIBLE, ['READ', 'VISIBLE'], ['READ', 'WRITE'], [...VISIBLE, 'LOCKED']),
  flags: fc.constantFrom([], [], [], ['ACTIVATION_SKIP'], ['NOAUTOACTIVATE']),
  tags: fc.array(fc.constantFrom('a', 'tier=1', 'x#y', 'p/q'), { maxLength: 3 }),
  time: fc.constantFrom(0, 1_700_000_000, 1_700_003_601, 1_800_000_000),
  hostFirst: fc.boolean(),
  more: fc.constantFrom([], [], [], [], ['lock_args = "1.0.0:70254592"'], ['read_ahead = 256']),
  runs: fc.array(fc.record({ pv: fc.nat(1), count: fc.integer({ min: 1, max: 9 }) }), { minLength: 1, maxLength: 3 }),
  other: fc.nat(),
})

/** The lines of a VG on the PVs `a` and `b`, each with the comment that a backup would have. */
export const largeVgLines = fc
  .tuple(fc.array(drawnLv, { minLength: 36, maxLength: 44 }), fc.shuffledSubarray(ODD_NAMES))
  .map(([lvs, names]) => vgLines(lvs, names))

function vgLines(drawn, names) {
  const free = [0, 0]
  const onPv = ({ pv, count }) => {
    // The gap keeps it from continuing the run before it.
    free[pv] += count + 1
    return linear(count, `pv${pv}`, free[pv] - count)
  }
  const plain = { status: ['READ', 'WRITE'], flags: [], tags: [], time: 1, more: [] }
  const made = { linear: ['base'], thin: [] }
  const pick = (type, n) => made[type][n % made[type].length]
  const lvs = drawn.flatMap((lv, n) => {
    const name = (n % 4 === 0 && names[n / 4]) || `vol-${n}`
    const { count } = lv.runs[0]
    if (lv.type === 'stacked') return lvLines(name, lv, [linear(1, pick('linear', lv.other), 0)])
    if (lv.type === 'snapshot') {
      const tie = ['type = "snapshot"', 'chunk_size = 8', 'origin = "base"', `cow_store = "${name}"`]
      return [...lvLines(name, lv, lv.runs.map(onPv)), ...lvLines(`snapshot${n}`, lv, [{ count: 4, lines: tie }])]
    }
    if (lv.type === 'linear') {
      made.linear.push(name)
      return lvLines(name, lv, lv.runs.map(onPv))
    }
    const origin = lv.type === 'thin snapshot' && pick('thin', lv.other)
    made.thin.push(name)
    const thin = ['type = "thin"', `thin_pool = "pool${lv.other % 2}"`, `transaction_id = ${n}`, `device_id = ${n + 1}`]
    return lvLines(name, lv, [{ count, lines: origin ? [...thin, `origin = "${origin}"`] : thin }])
  })
  const pools = [0, 1].flatMap(pv => {
    const [name, metadata, data] = [`pool${pv}`, `pool${pv}_tmeta`, `pool${pv}_tdata`]
    const lines = ['type = "thin-pool"', `metadata = "${metadata}"`, `pool = "${data}"`, 'transaction_id = 99']
    return [
      ...lvLines(name, { ...plain, status: VISIBLE }, [{ count: 8, lines: [...lines, 'chunk_size = 128'] }]),
      ...[metadata, data].flatMap(part => lvLines(part, plain, [onPv({ pv, count: 8 })])),
    ]
  })
  const base = lvLines('base', { ...plain, status: VISIBLE }, [onPv({ pv: 0, count: 4 })])
  const pvs = ['a', 'b'].flatMap((pv, n) =>
    section(`pv${n}`, [`id = "${uuidOf(pv)}"`, 'status = ["ALLOCATABLE"]', 'pe_start = 0', `pe_count = ${EXTENTS}`]),
  )
  return section('vg', [
    `id = "${uuidOf('vg')}"`,
    'seqno = 1',
    'status = ["RESIZEABLE", "READ", "WRITE"]',
    'extent_size = 8',
    ...section('physical_volumes', pvs),
    ...section('logical_volumes', [...base, ...lvs, ...pools]),
  ])
}

const section = (name, lines) => [`${name} {`, ...lines.map(line => line && `\t${line}`), '}']

const linear = (count, on, first) => ({
  count,
  lines: ['type = "striped"', 'stripe_count = 1\t# linear', '', 'stripes = [', `\t"${on}", ${first}`, ']'],
})

function lvLines(name, { status, flags, tags, time, hostFirst, more }, segments) {
  const creation = [`creation_time = ${time}\t# 2023-11-14 22:13:20 +0000`, 'creation_host = "box"']
  let start = 0
  return section(name, [
    `id = "${uuidOf(`lv${name}`)}"`,
    `status = ${list(status)}`,
    `flags = ${list(flags)}`,
    ...(tags.length > 0 ? [`tags = ${list(tags)}`] : []),
    ...(hostFirst ? creation.toReversed() : creation),
    ...more,
    `segment_count = ${segments.length}`,
    '',
    ...segments.flatMap(({ count, lines }, n) => {
      start += count
      const place = [`start_extent = ${start - count}`, `extent_count = ${count}\t# some Kilobytes`, '']
      return section(`segment${n + 1}`, [...place, ...lines])
    }),
  ]).concat('')
}

export const asBackup = lines => `${lines.join('\n')}\n`
export const asInRing = lines => asBackup(lines).replace(/^\t+|\t#.*/gm, '')
/** The same text to the parser, and every offset the same, but no LV in it is plain. */
export const unplain = text => text.replaceAll('id = "', 'id =\t"')
