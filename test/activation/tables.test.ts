import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { parseInfo, parseTargets } from '../../src/machine/mapper/dmsetup-text.ts'
import { capturedMachine } from '../support/machines.ts'
import { run } from '../support/run.ts'
import { edit, groupOf, plan, raidSuperblock, recording } from './support.ts'

const sector = raidSuperblock({ reshaping: false })

describe.each(['stacks', 'origins', 'oddities'])('the VG of %s', name => {
  const { metadata, devices: expected, links, minors } = recording(name)

  // Beneath a snapshot, lvm2 maps each part of a cachevol twice over, so that cache blocks share their sectors.
  for (const [key, device] of Object.entries(expected)) if (/_cvol-c/.test(key)) device.table.length = 1

  it('gets the tables, UUIDs, permissions and links that lvm2 gave it', async () => {
    const { devices, errors } = await plan(groupOf(metadata, { sector }))
    const planned = [...devices].map(([key, { uuid, readOnly, table }]) => [key, { uuid, readOnly, table }])
    expect(errors).toEqual([])
    expect(Object.fromEntries(planned)).toEqual(expected)
    const linked = [...devices.values()].filter(device => device.linked)
    expect(linked.map(({ lv }) => lv.name).sort()).toEqual(links.toSorted())
  })

  it('is loaded in the order of lvm2, and so gets its minor numbers, but for snapshots', async () => {
    const { devices } = await plan(groupOf(metadata, { sector }))
    const numbered = [...devices.values()].filter(({ minor }) => minor === undefined)
    const others = numbered.filter(({ name: key }, minor) => minors[key] !== minor)
    expect(others.filter(({ lv }) => !lv.snapshot && lv.snapshots.length === 0).map(device => device.name)).toEqual([])
  })

  it('has each device after those that it names, and each origin after its snapshots', async () => {
    const { devices } = await plan(groupOf(metadata, { sector }))
    const order = [...devices.keys()]
    for (const [at, { table, lv, linked }] of [...devices.values()].entries()) {
      const snapshots = linked ? lv.snapshots.map(({ store }) => order.find(key => key.endsWith(`-${store.name}`))) : []
      for (const needed of [...table.join(' ').split(/[ :]/), ...snapshots])
        expect(order.indexOf(needed)).toBeLessThan(at)
    }
  })
})

describe('the reference machines', () => {
  /** The tables of a machine as it was captured, with paths for device numbers. */
  function recorded(root) {
    const read = path => readFileSync(join(root, path), 'utf8')
    const paths = new Map()
    for (const [, major, minor, name] of read('proc/partitions').matchAll(/(\d+) +(\d+) +\d+ (\S+)/g))
      paths.set(`${major}:${minor}`, `/dev/${name}`)
    for (const { major, minor, name } of parseInfo(read('sos_commands/devicemapper/dmsetup_info_-c')))
      paths.set(`${major}:${minor}`, `/dev/mapper/${name}`)
    const text = read('sos_commands/devicemapper/dmsetup_table')
    return parseTargets(text.replace(/\b\d+:\d+\b/g, number => paths.get(number)))
  }

  // The kernel adds its defaults to an integrity table, and lvm2 passes "nosync" only when it makes an LV.
  function comparable({ params, ...line }) {
    if (line.target === 'integrity') return { ...line, params: params.match(/^(?:\S+ ){4}|meta_device:\S+/g) }
    return { ...line, params: params.replace(/^raid1 4 0 nosync/, 'raid1 3 0') }
  }

  // Left out: the devices that were inactive when the machine was captured, or that we do not activate.
  it.each([
    ['server', [], []],
    ['thin', ['pve-golden', 'pve-unused', 'pve-unused_tdata', 'pve-unused_tmeta'], ['pve-snap3']],
    ['raid', [], ['arr-split_rmeta_2']],
    ['cache', [], []],
    [
      'snapshot',
      ['vg0-idle', 'vg0-idle-real', 'vg0-idle_snap', 'vg0-idle_snap-cow'],
      ['vg0-before', 'vg0-before-cow', 'vg0-rollback', 'vg0-rollback-real'],
    ],
    ['layout', [], ['fourk-aligned', 'moving-a', 'moving-b', 'moving-pvmove0']],
    ['degraded', ['twin-left', 'twin-right'], ['hurt-half', 'hurt-half-missing_1_0']],
  ])('%s would get the tables that were recorded', async (machine, onlyOurs, onlyTheirs) => {
    const from = await capturedMachine(machine)
    const theirs = recorded(from)
    const ours = parseTargets((await run('vgchange -aay --test', { from })).stdout)
    expect([...ours.keys()].filter(name => !theirs.has(name)).sort()).toEqual(onlyOurs)
    expect([...theirs.keys()].filter(name => !ours.has(name)).sort()).toEqual(onlyTheirs)
    for (const [name, lines] of ours)
      if (theirs.has(name)) expect(lines.map(comparable), name).toEqual(theirs.get(name).map(comparable))
  })

  it('vdo gets a pool with a header at each end of its virtual size', async () => {
    const { stdout } = await run('vgchange -aay --test', { from: await capturedMachine('vdo') })
    expect(stdout).toContain(
      'dedup-pool-vpool: 0 209717248 vdo V4 /dev/mapper/dedup-pool_vdata 2097152 4096 32768 16380 ',
    )
    expect(stdout).toContain('dedup-store: 0 209715200 linear /dev/mapper/dedup-pool-vpool 1024\n')
  })
})

describe('what the settings and the PVs add', () => {
  const { metadata } = recording('oddities')
  const devicesWith = async (options, text = metadata) => (await plan(groupOf(text, { sector }), options)).devices

  it('reads ahead as the LV asks, or two stripes, or as far as the PV does', async () => {
    const devices = await devicesWith({ files: { '/sys/dev/block/254:0/queue/read_ahead_kb': '300\n' } })
    expect(['ra', 'ranone', 'wide', 'cl'].map(lv => devices.get(`odd-${lv}`).readAhead)).toEqual([
      { sectors: 1024, atLeast: false },
      { sectors: 0, atLeast: false },
      { sectors: 6144, atLeast: true },
      { sectors: 600, atLeast: true },
    ])
  })

  it('loads an LV with a fixed minor before any other can take the number', async () => {
    const [first] = (await devicesWith()).values()
    expect(first).toMatchObject({ name: 'odd-fixed', minor: 200 })
  })

  it('sets the low water mark of a pool from the autoextend threshold', async () => {
    const devices = await devicesWith({ config: 'activation { thin_pool_autoextend_threshold = 70 }' })
    expect(devices.get('odd-skp-tpool').table).toEqual(['0 16384 thin-pool odd-skp_tmeta odd-skp_tdata 128 38 0'])
  })

  it('makes a listed LV read-only with its parts, but not RAID images, snapshot stores or a shared pool', async () => {
    const devices = await devicesWith({
      config: 'activation { read_only_volume_list = ["odd/r0", "odd/ms", "odd/skt"] }',
    })
    const before = await devicesWith()
    const changed = [...devices].filter(([name, { readOnly }]) => readOnly !== before.get(name).readOnly)
    expect(changed.map(([name]) => name.slice(4)).sort()).toEqual(
      ['ms', 'ms_mimage_0', 'ms_mimage_1', 'r0', 'r0-real', 'r0s', 'skt'].sort(),
    )
  })

  it('crops the metadata of a pool that asks for it', async () => {
    const roomy = metadata.replaceAll(/\bpe_count = \d+/g, 'pe_count = 99999')
    const large = edit(
      edit(roomy, 'skp_tmeta', /extent_count = \d+/, 'extent_count = 16384'),
      'skp_tmeta',
      /"pv3", \d+/,
      '"pv3", 500',
    )
    const sizeWith = async crop => {
      const devices = await devicesWith({}, edit(large, 'skp', 'chunk_size', `crop_metadata = ${crop}\nchunk_size`))
      return devices.get('odd-skp_tmeta').lines[0].length
    }
    expect([await sizeWith(1), await sizeWith(0)]).toEqual([33161216n, 33554432n])
  })
})
