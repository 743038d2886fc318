import * as fs from 'node:fs'
import { join } from 'node:path'
import { describe, expect, inject, it } from 'vitest'
import { activateLvs } from '../../src/activation/activate.ts'
import { kernel } from '../../src/activation/destinations.ts'
import { installedPrograms } from '../../src/activation/load/programs.ts'
import { withVgLock } from '../../src/activation/load/vg-lock.ts'
import { groupOf, recording, requestOf } from './support.ts'

const group = groupOf(recording('oddities').metadata)
const scratch = () => fs.mkdtempSync(join(inject('scratch'), 'activation-'))
const ok = (stdout = '') => ({ result: 'succeeded', stdout, complaint: '' })
const failed = { result: 'failed', stdout: '', complaint: 'no' }

/** A stand-in for dmsetup and the checking tools, with a /dev of its own. */
class FakeHost {
  dev = scratch()
  devices = new Map()
  calls = []
  contents = Buffer.alloc(512, 1)
  transactionId = 2
  outcomeOf = _call => undefined

  run = (program, args, { text } = {}) => {
    const call = [program, ...args].join(' ')
    this.calls.push(call)
    return this.outcomeOf(call) ?? (program === 'dmsetup' ? this.dmsetup(args.slice(2), text) : ok())
  }

  dmsetup([command, ...args], table) {
    const name = args.at(-1)
    const row = ([key, { minor, state, uuid }]) => `${key} 253 ${minor} ${state} 0 1 0 ${uuid}`
    if (command === 'info') return ok([...this.devices].map(row).join('\n'))
    if (command === 'table') return ok(this.devices.get(name).table)
    if (command === 'status') return ok(`0 8 thin-pool ${this.transactionId} 1/2 1/2 - rw`)
    if (command === 'remove') this.devices.delete(name)
    if (command === 'create') {
      const state = args.includes('--readonly') ? 'L--r' : 'L--w'
      this.devices.set(name, { minor: this.calls.length, state, table, uuid: args[args.indexOf('--uuid') + 1] })
      fs.mkdirSync(join(this.dev, 'mapper'), { recursive: true })
      fs.writeFileSync(join(this.dev, 'mapper', name), this.contents)
      return ok(row([name, this.devices.get(name)]))
    }
    return ok()
  }

  /** Gives every error and warning. */
  async activate(lvs, config = '') {
    const list = JSON.stringify(lvs.map(lv => `odd/${lv}`))
    const { errors, request } = requestOf({
      files: { '/proc/devices': 'Block devices:\n253 device-mapper\n' },
      config: `${config} devices { dir = "${this.dev}" } activation { volume_list = ${list} }`,
    })
    const say = message => errors.push(message)
    this.calls = []
    await activateLvs(
      group,
      request,
      kernel(group, { ...request, run: this.run, waitForUdev: true, warn: say, fail: say }),
    )
    return errors.join('\n')
  }

  called = word => this.calls.filter(call => call.includes(word))
}

describe('loading', () => {
  it('names devices by number, keeps udev off the hidden ones, and links the others', async () => {
    const host = new FakeHost()
    expect(await host.activate(['oro', 'fixed'])).toBe('')
    expect(host.devices.get('odd-oro-real').table).toBe('0 8192 linear 254:0 182272\n')
    expect(host.devices.get('odd-oro').table).toBe(
      `0 8192 snapshot-origin 253:${host.devices.get('odd-oro-real').minor}\n`,
    )
    expect(host.called('create').map(call => call.replace(/.* --uuid \S+ /, ''))).toEqual([
      '--major 253 --minor 200 -- odd-fixed',
      '--readonly --noudevrules -- odd-oro-real',
      '--noudevrules -- odd-oros-cow',
      '-- odd-oros',
      '--noudevrules -- odd-oros2-cow',
      '-- odd-oros2',
      '--readonly -- odd-oro',
    ])
    expect(fs.readdirSync(join(host.dev, 'odd'))).toEqual(['fixed', 'oro', 'oros', 'oros2'])
    expect(fs.readlinkSync(join(host.dev, 'odd/oro'))).toBe(join(host.dev, 'mapper/odd-oro'))
  })

  it('leaves an active LV alone, and builds on an active pool', async () => {
    const host = new FakeHost()
    await host.activate(['skt'])
    expect(await host.activate(['skt', 'tro'])).toBe('')
    expect(host.called('create')).toEqual([expect.stringMatching(/odd-tro$/)])
    expect(host.called('thin_check')).toEqual([])
  })

  it('takes a stack down again when any one of its devices fails, and goes on with the next LV', async () => {
    const whole = new FakeHost()
    await whole.activate(['iro'])
    expect(whole.devices.size).toBe(9)
    for (const name of whole.devices.keys()) {
      const host = new FakeHost()
      host.outcomeOf = call => (call.includes('create') && call.endsWith(name) ? failed : undefined)
      expect(await host.activate(['iro', 'ra'])).toBe(`Not activating odd/iro: dmsetup could not load ${name} (no).`)
      expect([...host.devices.keys()]).toEqual(['odd-ra'])
    }
  })

  it('spares the pool of other LVs when a thin LV fails', async () => {
    const host = new FakeHost()
    host.outcomeOf = call => (call.endsWith('odd-tro') ? failed : undefined)
    await host.activate(['skt', 'tro'])
    expect([...host.devices.keys()]).toEqual(['odd-skp_tmeta', 'odd-skp_tdata', 'odd-skp-tpool', 'odd-skt'])
  })

  it('refuses a pool whose transaction ID is not that of the VG', async () => {
    const host = new FakeHost()
    host.transactionId = 1
    expect(await host.activate(['skt'])).toContain('reports transaction 1, where the VG expects 2')
    expect(host.devices.size).toBe(0)
  })

  it.each([
    [{ uuid: 'CRYPT-other' }, 'is taken by another device'],
    [{ state: 'L-sw' }, 'is not running'],
    [{ state: 'L--r' }, 'read-only'],
    [{ table: '0 8192 linear 254:0 2048\n' }, 'does not fit the metadata'],
  ])('does not build on a leftover with %j', async (change, complaint) => {
    const host = new FakeHost()
    await host.activate(['up'])
    host.devices = new Map([['odd-up_rimage_1', { ...host.devices.get('odd-up_rimage_1'), ...change }]])
    expect(await host.activate(['up'])).toContain(complaint)
    expect([...host.called('create'), ...host.called('remove')]).toEqual([])
  })

  it('builds on a leg that a later lvm2 has marked as real', async () => {
    const host = new FakeHost()
    await host.activate(['up'])
    host.devices.delete('odd-up')
    host.devices.get('odd-up_rimage_0').uuid += '-real'
    expect(await host.activate(['up'])).toBe('')
    expect(host.called('create')).toHaveLength(1)
  })
})

describe('metadata checks', () => {
  it('runs the configured tool on the metadata before the target is loaded', async () => {
    const host = new FakeHost()
    await host.activate(['vro'], 'global { cache_check_executable = "/bin/look" cache_check_options = ["-x", ""] }')
    const at = host.calls.indexOf(`/bin/look -x ${host.dev}/mapper/odd-vrof_cvol-cmeta`)
    expect(host.calls.slice(at).filter(call => call.includes('create'))).toEqual([expect.stringMatching(/odd-vro$/)])
  })

  it('refuses every LV of a damaged pool, after one check', async () => {
    const host = new FakeHost()
    host.outcomeOf = call => (call.includes('thin_check') ? failed : undefined)
    expect((await host.activate(['skt', 'tro'])).match(/does not pass skp_tmeta/g)).toHaveLength(2)
    expect(host.called('thin_check')).toHaveLength(1)
    expect(host.devices.size).toBe(0)
  })

  it('warns and goes on where the tool is not installed', async () => {
    const host = new FakeHost()
    expect(await host.activate(['skt'], 'global { thin_check_executable = "" }')).toBe('')
    host.outcomeOf = call => (call.includes('cache_check') ? { ...failed, result: 'not-installed' } : undefined)
    expect(await host.activate(['cro'])).toContain('goes unchecked')
    expect(host.devices.has('odd-cro')).toBe(true)
  })

  it('does not check metadata that is still blank', async () => {
    const host = new FakeHost()
    host.contents = Buffer.alloc(512)
    expect(await host.activate(['empty'])).toBe('')
    expect(host.called('thin_check')).toEqual([])
  })
})

describe('links', () => {
  it('does not follow a link out of /dev', async () => {
    const host = new FakeHost()
    const outside = scratch()
    fs.symlinkSync(outside, join(host.dev, 'odd'))
    expect(await host.activate(['cl'])).toContain('is not a folder')
    expect(fs.readdirSync(outside)).toEqual([])
  })

  it('replaces a dead link, and nothing else', async () => {
    const host = new FakeHost()
    fs.mkdirSync(join(host.dev, 'odd'))
    fs.symlinkSync('gone', join(host.dev, 'odd/cl'))
    fs.writeFileSync(join(host.dev, 'odd/ra'), 'kept')
    expect(await host.activate(['cl', 'ra'])).toMatch(/^Cannot link \S+odd\/ra to \S+: something else is there\.$/)
    expect(fs.readlinkSync(join(host.dev, 'odd/cl'))).toContain('mapper/odd-cl')
    expect(fs.readFileSync(join(host.dev, 'odd/ra'), 'utf8')).toBe('kept')
  })
})

describe('the VG lock', () => {
  const run = installedPrograms(process.env)
  const hasFlock = run('flock', ['--help']).result !== 'not-installed'

  it.runIf(hasFlock)('keeps a second run out until the first has ended', async () => {
    const locking = { run, folder: scratch(), wait: false, goingWithout: expect.unreachable }
    const second = () => withVgLock('vg', locking, async () => 'ran')
    await withVgLock('vg', locking, () => expect(second()).rejects.toThrow('V_vg'))
    expect(await second()).toBe('ran')
  })

  it('is done without where it cannot be kept', async () => {
    const reasons = []
    const locking = { run, folder: '/dev/null/lock', wait: true, goingWithout: reason => reasons.push(reason) }
    expect(await withVgLock('vg', locking, async () => 'ran')).toBe('ran')
    expect(reasons).toEqual([expect.stringContaining('cannot open')])
  })
})
