import { describe, expect, it } from 'vitest'
import { vgRefusal } from '../../src/activation/policy/refusals.ts'
import { edit, groupOf, plan, raidSuperblock, recording } from './support.ts'

const odd = recording('oddities').metadata
const stacks = recording('stacks').metadata
const sector = raidSuperblock({ reshaping: false })

describe('choosing LVs', () => {
  async function chosen(options, text = odd) {
    const { devices } = await plan(groupOf(text, { sector }), options)
    return [...devices.values()].filter(({ linked }) => linked).map(({ lv }) => lv.name)
  }
  const tagged = edit(odd, 'ra', 'flags = []', 'flags = [] tags = ["web"]')

  it.each([
    ['activation { volume_list = ["odd/cl", "@web", "other"] }', ['cl', 'ra']],
    ['activation { auto_activation_volume_list = [] }', []],
    ['activation { auto_activation_volume_list = ["odd"] volume_list = ["odd/cl"] }', ['cl']],
    ['activation { auto_activation_volume_list = ["odd/noauto", "odd/sk2", "od"] }', []],
    ['tags { web {} }', ['ra']],
    ['tags { web {} } activation { volume_list = ["@*", "odd/cl"] }', ['cl', 'ra']],
  ])('%s', async (config, expected) => expect(await chosen({ config }, tagged)).toEqual(expected))

  it('overrides the skip flag on request, but never the autoactivation flag', async () => {
    const names = await chosen({ ignoreSkipFlag: true })
    expect(names).toEqual(expect.arrayContaining(['sk2', 'sk2s', 'lonet']))
    expect(names).not.toContain('noauto')
  })
})

describe('refusals', () => {
  const flagged = flag => ['flags = []', `flags = ["${flag}"]`]
  const idOf = (text, lv) => groupOf(text).vg.lv(lv).id

  it.each([
    [odd, 'cl', ...flagged('FUTURE'), /odd\/cl: it has the unknown flag FUTURE/],
    [odd, 'cl', ...flagged('LOCKED'), /odd\/cl: it is being moved/],
    [odd, 'cl', '"striped"', '"exotic"', /odd\/cl: it has the unknown segment type exotic/],
    [odd, 'cl', 'stripe_count = 1', 'stripe_count = 2', /odd\/cl: it is malformed/],
    [odd, 'cl', 'cl {', '-cl {', /odd\/-cl: it has a name/],
    [odd, 'cl', 'cl {', '.. {', /odd\/\.\.: it has a name/],
    [odd, 'cl', idOf(odd, 'cl'), idOf(odd, 'noauto'), /odd\/cl: it has the UUID of noauto/],
    [odd, 'cl', /"pv0", \d+/, '"pv0", 0', /odd\/cl: it holds extents that are allocated twice/],
    [odd, 'wide', 'extent_count = 6', 'extent_count = 5', /wide has stripes of unequal length/],
    [odd, 'up_rimage_1', ...flagged('REBUILD'), /odd\/up: up_rimage_1 is marked to be rebuilt/],
    [odd, 'up_rmeta_1', ...flagged('VISIBLE'), /odd\/up: up_rmeta_1 is visible/],
    [odd, 'up', '"up_rimage_1"', '"rro_rimage_1"', /odd\/up: rro_rimage_1 is a part of several LVs/],
    [odd, 'n5_rimage_2', '"striped"', '"striped+RESHAPE_DELTA_DISKS_PLUS"', /odd\/n5: n5_rimage_2 is being reshaped/],
    [odd, 'n5', 'region_size', 'data_offset = 1 region_size', /odd\/n5: it is being reshaped/],
    [odd, 'iro_rimage_0', 'tag_size', 'recalculate = 1 tag_size', /odd\/iro: iro_rimage_0 has checksums yet/],
    [odd, 'iro_rimage_0', '"crc32c"', '"crc32c recalculate"', /iro_rimage_0 has "crc32c recalculate" as its hash/],
    [odd, 'np2', /chunk_size = \d+/, '$& message1 { delete = 7 }', /odd\/np2t: np2 has thin LVs yet/],
    [odd, 'tro', 'device_id = 2', 'device_id = 1', /odd\/tro: it has the thin device ID of skt/],
    [odd, 'tro', 'device_id = 2', 'device_id = 2 merge = "skt"', /odd\/skt: it has a snapshot to be merged/],
    [odd, 'tro', '"skp"', '"cl"', /tro lies in cl, which is no thin pool/],
    [odd, 'vro', /data_start = [1-9]\d*/, 'data_start = 8', /vro does not divide/],
    [odd, 'crof_cpool', '"smq"', '"smq 0\n0 8 zero"', /cro has "smq 0\n0 8 zero" as its cache policy/],
  ])('refuses case %#', async (text, lv, from, to, message) => {
    const { status, errors, devices } = await plan(groupOf(edit(text, lv, from, to), { sector }))
    expect(errors.join('\n')).toMatch(message)
    expect(status).toBe(5)
    expect(devices.has('odd-ranone')).toBe(true)
  })

  it.each([
    ['under way', raidSuperblock({ reshaping: true })],
    ['not known to have ended', Buffer.alloc(512)],
  ])('refuses a reshape that is %s', async (_, superblock) => {
    const { errors } = await plan(groupOf(odd, { sector: superblock }))
    expect(errors).toEqual(['resh', 'resh2', 'r10'].map(lv => `Not activating odd/${lv}: it is being reshaped.`))
  })

  it('refuses just the LVs on a duplicate PV', async () => {
    const group = groupOf(odd, { sector })
    const { devices, errors } = await plan(group, { duplicatePvs: new Set([group.vg.pvs[3].id]) })
    expect(errors.join('\n')).toMatch(/odd\/skt: skp_tmeta lies on the PV \S+, which is on several devices/)
    expect([...devices.values()].flatMap(({ table }) => table).join()).not.toContain('/dev/vdd')
    expect(devices.has('odd-cl')).toBe(true)
  })

  it.each([
    ['flags = []', 'flags = ["FUTURE"]', /unknown flag FUTURE/],
    ['seqno', 'lock_type = "future" seqno', /future locks/],
    ['seqno', 'pr = ["require"] seqno', /reservation/],
  ])('refuses a whole VG where %j becomes %j', (from, to, reason) => {
    expect(vgRefusal(groupOf(odd).vg)).toBeUndefined()
    expect(vgRefusal(groupOf(odd.replace(from, to)).vg)).toMatch(reason)
  })
})

describe('missing PVs', () => {
  async function outcome(text, lv, lost, mode, config = '') {
    const group = groupOf(text, { lost, sector })
    const only = `${config} activation { volume_list = ["${group.vg.name}/${lv}"] }`
    const { errors, devices } = await plan(group, { mode, config: only })
    return errors[0] ?? [...devices.values()].flatMap(({ table }) => table).join('\n')
  }

  it.each([
    [odd, 'up', [1], 'complete', /only --activationmode degraded/],
    [odd, 'up', [1], 'degraded', /raid raid1/],
    [odd, 'up', [0, 1], 'partial', /lost more images/],
    [odd, 'split', [0, 1], 'degraded', /lost more images/],
    [odd, 'n5', [2], 'degraded', /raid raid5_n/],
    [odd, 'n5', [1, 2], 'degraded', /lost more images/],
    [odd, 'r10', [1, 2], 'degraded', /raid raid10/],
    [odd, 'r10', [2, 3], 'degraded', /lost more images/],
    [odd, 'r0', [1], 'degraded', /only --activationmode partial/],
    [odd, 'iro', [1], 'partial', /has integrity/],
    [odd, 'wide', [1], 'degraded', /only --activationmode partial/],
    [odd, 'wide', [1], 'partial', /striped 3 1024 \/dev\/vda \d+ odd-wide-missing_0_1 0 /],
    [odd, 'skt', [3], 'partial', /cannot run with holes/],
    [stacks, 't2', [1], 'degraded', /only --activationmode partial/],
    [stacks, 't2', [1], 'partial', /thin-pool/],
  ])('judges case %#', async (text, lv, lost, mode, expected) =>
    expect(await outcome(text, lv, lost, mode)).toMatch(expected),
  )

  it('fills a stripe with zeros on request, but never a leg', async () => {
    const config = 'activation { missing_stripe_filler = "zero" }'
    expect(await outcome(odd, 'wide', [1], 'partial', config)).toContain(' zero')
    expect(await outcome(odd, 'up', [1], 'partial', config)).not.toContain(' zero')
  })
})
