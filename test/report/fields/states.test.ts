import { describe, expect, test } from 'vitest'
import { FULL } from '../../../src/live/percent.ts'
import { FoundVg } from '../../../src/metadata/scan/found-vg.ts'
import { STATUS_LINES } from '../../live/status-lines.ts'
import { linear, lvText, vgOf } from '../../support/metadata.ts'
import { cells, cellsOf, mapped, STACKS, scopeOf, THIN_POOL, thin } from './sample.ts'

const ownDevice = { lv: 'top' }

const top = (kind, line, more = {}) => {
  const stack = STACKS[kind]
  return cells(stack.lvs, 'top', [mapped(stack, line, more), ...(stack.layer ? [ownDevice] : [])])
}

const POOL_TO_CHECK = '1 1/2 1/4 - ro discard_passdown queue_if_no_space needs_check 9'
const CACHE_TO_CHECK = STATUS_LINES.cache.replace('rw -', 'ro needs_check')

test.each([
  ['thin-pool', POOL_TO_CHECK, {}, 'twi-c-t-M-', 'metadata_read_only'],
  ['thin-pool', POOL_TO_CHECK, { suspended: true }, 'twi-C-t-M-', 'metadata_read_only'],
  ['cache', CACHE_TO_CHECK, {}, 'Cwi-c-C-M-', 'metadata_read_only'],
  ['thin', 'Fail', {}, 'Vwi-a-t-F-', ''],
  ['snapshot', 'Merge failed', {}, 'swi-m-s---', ''],
  ['snapshot', 'Merge failed', { suspended: true }, 'swi-M-s---', ''],
  ['snapshot', 'Overflow', {}, 'swi-a-s---', ''],
  ['raid', 'raid1 2 AA 1/1 idle 128 0 -', {}, 'rwi-a-r-m-', 'mismatches exist'],
  ['raid', 'raid1 2 AA 1/2 reshape 0 0 -', {}, 'rwi-a-r-s-', ''],
  ['raid', 'raid1 3 AAD 1/2 reshape 0 0 -', {}, 'rwi-a-r-r-', 'refresh or repair needed'],
  ['mirror', '', { liveTable: false, inactiveTable: true, status: () => [] }, 'mwi-i-m---', ''],
])('%s saying "%s" with %j is %s', (kind, line, more, attributes, health) => {
  expect(top(kind, line, more)).toMatchObject({ lv_attr: attributes, lv_health_status: health })
})

test('a status that makes no sense is unknown, with a warning', () => {
  const row = top('cache', 'nonsense')
  expect(row).toMatchObject({ lv_attr: 'Cwi-XXC-X-', data_percent: undefined })
  expect(row.warnings).toEqual(['The status of top is not understood: nonsense'])
})

test('without root, neither use nor health is guessed', () => {
  const row = top('raid', '', { openCount: undefined, status: () => [] })
  expect(row).toMatchObject({ lv_attr: 'rwi-aXr-X-', lv_device_open: undefined, copy_percent: undefined })
})

test('a RAID leg is found by the UUID of either release', () => {
  for (const layer of [undefined, 'real']) {
    const devices = [mapped(STACKS.raid, 'raid1 2 Aa 1/2 recover 0 0 -'), { lv: 'a', layer }, { lv: 'b', layer }]
    expect(['a', 'b'].map(leg => cells(STACKS.raid.lvs, leg, devices).lv_attr)).toEqual(['iwi-a-r---', 'Iwi-a-r---'])
  }
})

describe('VDO', () => {
  const stack = STACKS['vdo-pool']
  const statistics = () => '{ version : 36, dataBlocksUsed : 0, overheadBlocksUsed : 9, logicalBlocksUsed : 40, }'
  const devices = line => [mapped(stack, line, { statistics }), ownDevice, { lv: 'store' }]

  test('the pool and its LV share one status', () => {
    const [pool, store] = ['top', 'store'].map(lv => cells(stack.lvs, lv, devices('d normal - online offline 25 100')))
    const shared = {
      vdo_operating_mode: 'normal',
      vdo_index_state: 'online',
      vdo_used_size: 200n,
      vdo_saving_percent: FULL,
    }
    expect(pool).toMatchObject({ ...shared, lv_attr: 'dwi-a-----', data_percent: FULL / 4 })
    expect(store).toMatchObject({ ...shared, lv_attr: 'vwi-a-v---', data_percent: 0 })
  })

  test('a pool in recovery has no percentages', () => {
    const row = cells(stack.lvs, 'top', devices('d recovering recovering opening offline 25 100'))
    expect(row).toMatchObject({
      vdo_operating_mode: 'recovering',
      data_percent: undefined,
      vdo_saving_percent: undefined,
    })
  })
})

test('usage from the disk counts only where the kernel tells none', () => {
  const { lvs } = STACKS['thin-pool']
  const stored = () => ({ data: 1, metadata: 2 })
  const devices = [mapped(STACKS['thin-pool'], POOL_TO_CHECK)]
  expect(cells(lvs, 'top', [], { stored })).toMatchObject({ data_percent: 1, metadata_percent: 2 })
  expect(cells(lvs, 'top', devices, { stored })).toMatchObject({ data_percent: FULL / 4, metadata_percent: FULL / 2 })
})

test("a thin origin shows its snapshot's segment once the merge has taken effect", () => {
  const lvs = [...THIN_POOL, thin('top', 1), thin('snap', 2, 'origin = "top" merge = "top"')]
  const idWith = tableParams => cells(lvs, 'top', [mapped(STACKS.thin, '0 -', { tableParams })]).thin_id
  expect([idWith('253:0 1'), idWith('253:0 2'), cells(lvs, 'top').thin_id]).toEqual([1, 2, 2])
})

describe('ancestry', () => {
  test('follows a chain longer than the call stack', () => {
    const chain = Array.from({ length: 12_000 }, (_, n) => thin(`t${n}`, n, n > 0 ? `origin = "t${n - 1}"` : ''))
    expect(cells([...THIN_POOL, ...chain], 't0').lv_descendants).toHaveLength(11_999)
  })

  test('ends where removed LVs form a circle', () => {
    const more = 'historical_logical_volumes { a { origin = "-b" descendants = ["top"] } b { origin = "-a" } }'
    const row = cells(STACKS.thin.lvs, 'top', [], { more, withHistory: true })
    expect(row).toMatchObject({ lv_ancestors: [], lv_full_ancestors: ['-a', '-b'] })
  })
})

test("a vendor's segment type has an unknown layout and target", () => {
  expect(cells([lvText('top', 'type = "thick"')], 'top')).toMatchObject({
    lv_attr: 'vwi---u---',
    lv_layout: ['unknown'],
  })
})

test('what a text cannot tell is left blank', () => {
  const row = cells([lvText('top', linear('pv0', 0))], 'top')
  expect(row).toMatchObject({
    vg_mda_count: undefined,
    vg_mda_free: undefined,
    dev_size: undefined,
    devices: ['/dev/a(0)'],
  })
})

test("no field goes through all of an LV's segments again for each of them", () => {
  const vg = vgOf({ lvs: [lvText('top', ...Array.from({ length: 40 }, (_, n) => linear('pv0', n * 2)))] })
  const lv = vg.lv('top')
  const { segments } = lv
  let reads = 0
  lv.segments = new Proxy(segments, {
    get(target, key) {
      if (key === '20') reads++
      return target[key]
    },
  })
  const scope = scopeOf([])
  const readRow = segment => cellsOf({ scope, group: new FoundVg(vg, undefined), lv, segment })
  readRow(segments[0])
  const readsForOneRow = reads
  for (const segment of segments) readRow(segment)
  expect([readsForOneRow > 0, reads]).toEqual([true, readsForOneRow])
})
