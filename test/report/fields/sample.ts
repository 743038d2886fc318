import { dmUuid } from '../../../src/live/dm-names.ts'
import { Live } from '../../../src/live/live.ts'
import { FoundVg } from '../../../src/metadata/scan/found-vg.ts'
import { asReported, catalogue } from '../../../src/report/fields/index.ts'
import { linear, lvText, vgOf } from '../../support/metadata.ts'
import { settingsOf } from '../../support/settings.ts'

// LVs in states that are hard to bring about in a real kernel.

const settings = settingsOf()

const hidden = text => text.replace(', "VISIBLE"', '')
const parts = (...names) => names.map((name, n) => hidden(lvText(name, linear('pv0', n))))

const POOL = 'type = "thin-pool" pool = "data" metadata = "meta" transaction_id = 1 chunk_size = 1'
const VDO_POOL = `type = "vdo-pool" data = "data" header_size = 0 virtual_extents = 1 minimum_io_size = 512
  block_map_cache_size_mb = 128 block_map_era_length = 1 index_memory_size_mb = 256 slab_size_mb = 128 max_discard = 1
  ack_threads = 1 bio_threads = 1 bio_rotation = 1 cpu_threads = 1 hash_zone_threads = 1 logical_threads = 1 physical_threads = 1`

export const thin = (name, id, more = '') =>
  lvText(name, `type = "thin" thin_pool = "pool" transaction_id = 0 device_id = ${id} ${more}`)

export const THIN_POOL = [lvText('pool', POOL), ...parts('data', 'meta')]

/** For each kind of status, LVs of one sector among which `top` has it, and the device that reports it. */
export const STACKS = {
  snapshot: {
    lvs: [
      lvText('origin', linear('pv0', 0)),
      lvText('top', linear('pv0', 1)),
      lvText('snapshot0', 'type = "snapshot" chunk_size = 8 origin = "origin" cow_store = "top"'),
    ],
  },
  mirror: {
    lvs: [lvText('top', 'type = "mirror" mirror_count = 2 mirrors = ["a", 0, "b", 0]'), ...parts('a', 'b')],
  },
  raid: {
    lvs: [
      lvText('top', 'type = "raid1" device_count = 2 raids = ["top_rmeta_0", "a", "top_rmeta_1", "b"]'),
      ...parts('top_rmeta_0', 'a', 'top_rmeta_1', 'b'),
    ],
  },
  thin: { lvs: [...THIN_POOL, thin('top', 1)] },
  'thin-pool': { lvs: [lvText('top', POOL), ...parts('data', 'meta')], layer: 'tpool' },
  cache: {
    lvs: [
      lvText('top', 'type = "cache" cache_pool = "pool" origin = "slow"'),
      lvText('pool', 'type = "cache-pool" data = "data" metadata = "meta"'),
      ...parts('data', 'meta', 'slow'),
    ],
  },
  writecache: {
    lvs: [
      lvText('top', 'type = "writecache" origin = "slow" writecache = "fast" writecache_block_size = 512'),
      ...parts('slow', 'fast'),
    ],
  },
  'vdo-pool': {
    lvs: [lvText('top', VDO_POOL), lvText('store', 'type = "vdo" vdo_pool = "top" vdo_offset = 0'), ...parts('data')],
    layer: 'vpool',
  },
}

/** The device of a stack's `top`, with this status line. */
export function mapped(stack, params, more = {}) {
  const kind = Object.keys(STACKS).find(key => STACKS[key] === stack)
  return { lv: 'top', layer: stack.layer, target: kind === 'vdo-pool' ? 'vdo' : kind, params, ...more }
}

function device(vg, { lv, layer, target = 'linear', params = '', tableParams = '', ...more }) {
  const lines = text => () => [{ start: 0n, length: 1n, target, params: text }]
  const state = { suspended: false, readOnly: false, liveTable: true, inactiveTable: false, openCount: 0 }
  const queries = { readAheadSectors: () => 256, status: lines(params), table: lines(tableParams) }
  return { name: lv, uuid: dmUuid(vg.lv(lv), layer), major: 253, minor: 1, ...state, ...queries, ...more }
}

export function scopeOf(devices, { stored = undefined, withHistory = false, warn = () => {} } = {}) {
  const mapper = { available: true, all: () => devices, byUuid: id => devices.find(({ uuid }) => uuid === id) }
  return { live: new Live(mapper, stored), settings, withHistory, withStatus: true, warn }
}

export const cellsOf = row => Object.fromEntries(catalogue.fields.map(field => [field.name, field.get(row)]))

/** The value of every field for an LV's first segment, and the warnings. */
export function cells(lvs, name, devices = [], { more = '', ...options } = {}) {
  const vg = vgOf({ lvs, more })
  const warnings = []
  const mappedDevices = devices.map(each => device(vg, each))
  const scope = scopeOf(mappedDevices, { ...options, warn: message => warnings.push(message) })
  const lv = vg.lv(name)
  const row = asReported({ scope, group: new FoundVg(vg, undefined), lv, segment: lv.segments[0] })
  return { ...cellsOf(row), warnings }
}
