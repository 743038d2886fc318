import { mkdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { createCacheService } from '../../src/lvmetad/cache/service.ts'
import { decodeDevice, encodeDevice } from '../../src/lvmetad-client/pvmeta.ts'
import { tokenFor } from '../../src/lvmetad-client/token.ts'
import { deviceFilters } from '../../src/machine/device-filters.ts'
import { Disks } from '../../src/machine/io/disks.ts'
import { ask, noLog, serve, tempFolder } from '../lvmetad/support.ts'
import { capturedMachine, machineNames, privateMachine } from '../support/machines.ts'
import { run } from '../support/run.ts'
import { settingsOf } from '../support/settings.ts'

const REPORTS = ['pvs -a', 'fullreport -a']
const FAULTY = ['damaged', 'degraded']
const SCANNED = 'Reading the disks'

const through = (socket, command, from) => run(`${command} --lvmetad-socket ${socket}`, { from })
const tell = async (socket, request) => (await ask(socket, `${request} token="skip"`))[0]
const stateOf = socket => tell(socket, 'request="get_global_info"')

/** A daemon that has been filled from a machine. */
async function filled(name = 'server', service = undefined) {
  const [{ socket }, from] = await Promise.all([serve({}, service), capturedMachine(name)])
  await through(socket, 'vgs', from)
  return { socket, from }
}

/** Whether a command reads a label or a text from any disk. */
async function readsMetadata(command) {
  const reads = vi.spyOn(Disks.prototype, 'read')
  try {
    await command()
    const blocks = await Promise.all(reads.mock.results.map(({ value }) => value))
    return blocks.some(bytes => bytes.includes('LABELONE') || bytes.includes('seqno'))
  } finally {
    reads.mockRestore()
  }
}

describe.each(machineNames)('on the %s machine', name => {
  test('reports through the daemon are those from the disks', async () => {
    const { socket, from } = await filled(name)
    for (const report of REPORTS) {
      const [direct, cached] = [await run(report, { from }), await through(socket, report, from)]
      expect(direct.stdout).not.toBe('')
      expect(FAULTY.includes(name) ? { ...cached, stderr: direct.stderr } : cached, report).toEqual(direct)
      for (const warning of direct.stderr.split('\n')) expect(cached.stderr).toContain(warning)
    }
  })

  test.skipIf(FAULTY.includes(name))('no metadata is read once the daemon is filled', async () => {
    const [{ socket }, from] = await Promise.all([serve(), capturedMachine(name)])
    expect(await readsMetadata(() => through(socket, 'vgs', from))).toBe(true)
    expect(await readsMetadata(() => through(socket, 'fullreport', from))).toBe(false)
  })
})

describe('the token', () => {
  test("is lvm 2.02's for its default filter", () => {
    expect(tokenFor(deviceFilters(settingsOf('')), [])).toBe('filter:3239235440')
  })

  test.each(['filter', 'global_filter'])('changes with devices/%s, and the cache is refilled', async setting => {
    const { socket, from } = await filled()
    const before = await stateOf(socket)
    const command = `pvs --config devices/${setting}=["r|vdc|"]`
    expect(await through(socket, command, from)).toEqual(await run(command, { from }))
    expect((await stateOf(socket)).token).not.toBe(before.token)
    expect((await through(socket, 'pvs', from)).stdout).toContain('/dev/vdc')
  })

  test('tells one captured machine from another, even from one with duplicates', async () => {
    const { socket } = await filled('degraded')
    const from = await capturedMachine('vdo')
    expect(await through(socket, 'lvs', from)).toEqual(await run('lvs', { from }))
  })
})

test('device numbers with large minors survive', () => {
  expect(encodeDevice({ major: 254, minor: 16 })).toBe(65040)
  expect(encodeDevice({ major: 259, minor: 0xfffff })).toBe(0xfff103ff)
  expect(decodeDevice(0xfff103ff)).toEqual({ major: 259, minor: 0xfffff })
})

describe('a daemon in trouble costs a warning, and the answer is right', () => {
  const HELLO = 'response="OK" protocol="lvmetad" version=1\n##\n'
  const afterHello = act => client => client.once('data', () => client.once('data', () => act(client)).write(HELLO))

  async function expectFallback(socket, cause, config = '') {
    const from = await capturedMachine('server')
    const { stderr, ...result } = await through(socket, `lvs${config}`, from)
    expect({ ...result, stderr: '' }).toEqual(await run('lvs', { from }))
    expect(stderr).toMatch(new RegExp(`^  WARNING: Not using lvmetad: .*${cause}.*\n$`))
  }

  test('absent', () => expectFallback(join(tempFolder(), 'socket'), 'no such socket'))

  test('the warning stays out of a JSON report', async () => {
    const [command, from] = ['lvs --reportformat json', await capturedMachine('vdo')]
    const { stdout, stderr } = await through(join(tempFolder(), 'socket'), command, from)
    expect(stdout).toBe((await run(command, { from })).stdout)
    expect(stderr).toContain('Not using lvmetad')
  })

  test('disabled', async () => {
    const { socket } = await filled()
    await tell(socket, 'request="set_global_info" global_disable=1 disable_reason="REPAIR"')
    await expectFallback(socket, 'disabled \\(REPAIR\\)')
  })

  test.each([
    ['hung', afterHello(() => {}), 'does not answer'],
    ['killed in mid-reply', afterHello(client => client.end('response="OK" tok')), 'closed the connection'],
    ['talking nonsense', afterHello(client => client.write('} {\n##\n')), 'its reply:1:1'],
    ['of another kind', client => client.write('response="OK" protocol="lvmlockd"\n##\n'), 'does not speak'],
  ])('%s', async (name, behave, cause) => {
    const socket = join(tempFolder(), 'socket')
    const server = createServer(client => behave(client.on('error', () => {}))).listen(socket)
    onTestFinished(() => void server.close())
    await expectFallback(socket, cause, name === 'hung' ? ' --config global/lvmetad_update_wait_time=1' : '')
  })

  test('giving faulty metadata', async () => {
    const cache = createCacheService(noLog)
    const answer = (name, request) => cache.answer(name, request).replace('extent_size', 'extent_sighs')
    await expectFallback((await filled('server', { ...cache, answer })).socket, 'has no extent_size')
  })
})

describe('the disks are read, without a warning', () => {
  async function expectScan(command, { socket, from }) {
    expect(await through(socket, command, from)).toEqual(await run(command, { from }))
    expect((await through(socket, `${command} -v`, from)).stderr).toContain(SCANNED)
  }

  test('while a VG is being changed', async () => {
    const daemon = await filled()
    await tell(daemon.socket, 'request="set_vg_info" name="data-01" version=999')
    await expectScan('lvs', daemon)
  })

  test('while another command fills the cache', async () => {
    const daemon = await filled()
    await ask(daemon.socket, 'request="token_update" token="update in progress" pid=1 update_timeout=1000')
    await expectScan('lvs', daemon)
  })

  test('for the free metadata space, if lvm2 filled the cache', async () => {
    const cache = createCacheService(noLog)
    const answer = (name, request) => cache.answer(name, request).replace(/^\s*text_\w+ = .*$/gm, '')
    const daemon = await filled('server', { ...cache, answer })
    await expectScan('vgs -o +vg_mda_free', daemon)
    expect((await through(daemon.socket, 'lvs -v', daemon.from)).stderr).not.toContain(SCANNED)
  })

  test('to refill a cache that is marked invalid', async () => {
    const { socket, from } = await filled()
    await tell(socket, 'request="pv_clear_all"')
    await tell(socket, 'request="set_global_info" global_invalid=1')
    expect(await through(socket, 'lvs', from)).toEqual(await run('lvs', { from }))
    expect((await stateOf(socket)).global_invalid).toBe(0)
  })
})

test("a captured machine's use_lvmetad asks no daemon unless its socket is named", async () => {
  const [{ socket }, from] = await Promise.all([serve(), privateMachine('vdo')])
  mkdirSync(join(from, 'etc/lvm'), { recursive: true })
  const env = { LVM_LVMETAD_SOCKET: socket }
  await run('lvs', { from, env })
  writeFileSync(join(from, 'etc/lvm/lvmlocal.conf'), 'global { use_lvmetad = 1 }')
  expect((await run('lvs -v', { from })).stderr).not.toContain('lvmetad')
  expect((await stateOf(socket)).token).toBe('none')
  await run('lvs', { from, env })
  expect((await stateOf(socket)).token).toMatch(/^filter:/)
})
