import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { createServer } from 'node:net'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ask, tempFolder } from '../lvmetad/support.ts'
import { capturedMachine } from '../support/machines.ts'

const PROGRAM = resolve('bin/lvmlens')
const eventually = check => vi.waitFor(check, { timeout: 60_000 })

/** A folder with a socket and pidfile of its own, and a way to run programs there. */
function sandbox() {
  const cwd = tempFolder()
  const [socket, pidfile] = [join(cwd, 'socket'), join(cwd, 'pid')]
  const env = { LVM_SYSTEM_DIR: cwd, LVM_RUN_DIR: cwd, LVM_LVMETAD_SOCKET: socket, LVM_LVMETAD_PIDFILE: pidfile }
  const pid = () => Number(readFileSync(pidfile, 'utf8'))
  onTestFinished(() => void (existsSync(pidfile) && process.kill(pid())))
  const start = (...words) => promisify(execFile)(process.execPath, words, { cwd, env })
  return { cwd, env, socket, pid, start }
}

const servingPid = async socket => (await ask(socket, 'request="get_global_info" token="skip"'))[0].daemon_pid

test('it goes into the background, refuses a second, and cleans up on a signal', async () => {
  const { cwd, socket, pid, start } = sandbox()
  symlinkSync(PROGRAM, join(cwd, 'lvmetad'))
  await start('lvmetad', '-s', 'socket')
  expect(await servingPid(socket)).toBe(pid())
  await expect(start(PROGRAM, 'lvmetad')).rejects.toMatchObject({
    code: 5,
    stderr: expect.stringContaining('already running'),
  })
  expect(await servingPid(socket)).toBe(pid())
  process.kill(pid())
  await eventually(() => expect(readdirSync(cwd)).toEqual(['lvmetad']))
})

test("it takes systemd's socket, leaves it in place, and exits when idle", async () => {
  const { cwd, env, socket } = sandbox()
  const listener = createServer().listen(socket)
  onTestFinished(() => void listener.close())
  const script = 'SD_ACTIVATION=1 LISTEN_FDS=1 LISTEN_PID=$$ exec "$@"'
  const daemon = spawn('sh', ['-c', script, 'sh', process.execPath, PROGRAM, 'lvmetad', '-t', '1', '-l', 'info'], {
    env,
    stdio: ['ignore', 'ignore', 'pipe', listener._handle.fd],
  })
  const [log, [status]] = await Promise.all([daemon.stderr.toArray(), once(daemon, 'exit')])
  expect([status, log.join('')]).toEqual([0, expect.stringContaining('Listening on the socket from systemd')])
  expect(readdirSync(cwd)).toEqual(['socket'])
})

test('pvscan --background does its work in another process', async () => {
  const { cwd, start } = sandbox()
  const from = await capturedMachine('thin', 'inactive')
  const words = 'pvscan --cache --background --major 254 --minor 0 --from'.split(' ')
  expect(await start(PROGRAM, ...words, from)).toEqual({ stdout: '', stderr: '' })
  await eventually(() => expect(readdirSync(join(cwd, 'pvs_online'))).toEqual([expect.stringMatching(/^\w{32}$/)]))
})
