import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { closeSync, existsSync, linkSync, openSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test } from 'vitest'
import { createLog } from '../../src/lvmetad/daemon/log.ts'
import { claimPidfile } from '../../src/lvmetad/daemon/pidfile.ts'
import { ask, open, serve, tempFolder } from './support.ts'

const HELLO = 'request="hello"'
const GREETING = { response: 'OK', protocol: 'lvmetad', version: 1 }
const closed = socket => new Promise(resolve => socket.on('close', resolve))

describe('a bad client harms only itself', () => {
  const limits = { requestBytes: 10_000, stallMilliseconds: 50 }

  test('malformed', async () => {
    const { socket } = await serve()
    const [broken, deep, greeting] = await ask(socket, 'request = "hel', 'a {'.repeat(5000), HELLO)
    expect(broken).toEqual({ response: 'failed', reason: 'request:1:11: this string has no closing quote' })
    expect(deep.response).toBe('failed')
    expect(greeting).toEqual(GREETING)
  })

  test('endless', async () => {
    const { socket } = await serve({ limits: { ...limits, stallMilliseconds: 0 } })
    const client = await open(socket)
    client.resume().write('x'.repeat(20_000))
    await closed(client)
    expect(await ask(socket, HELLO)).toEqual([GREETING])
  })

  test('stalled within a request, unlike one that rests between requests', async () => {
    const { socket } = await serve({ limits })
    const resting = await open(socket)
    resting.write(`${HELLO}\n##\n`)
    await once(resting, 'data')
    const stalled = await open(socket)
    stalled.resume().write('request=')
    await closed(stalled)
    resting.write(`${HELLO}\n##\n`)
    expect(String(await once(resting, 'data'))).toContain('"OK"')
  })

  test('never reading its replies', async () => {
    const { promise: dropped, log } = firstLogLine()
    const { socket } = await serve({ limits, log })
    const client = await open(socket)
    client.write(`${HELLO}\n##\n`.repeat(100_000))
    expect(await dropped).toContain('stalled')
    expect(await ask(socket, HELLO)).toEqual([GREETING])
  })

  function firstLogLine() {
    let log = () => {}
    const promise = new Promise(resolve => {
      log = createLog('warn', resolve)
    })
    return { promise, log }
  }
})

test('bytes that are not UTF-8 come back unchanged', async () => {
  const { socket } = await serve()
  const found = 'request="pv_found" token="skip" pvmeta { id="A" device=1 note="\xff\xc3\xa9" }'
  const [, reply] = await ask(socket, found, 'request="pv_lookup" token="skip" device=1')
  expect(reply.physical_volume.note).toBe('\xff\xc3\xa9')
})

describe('the socket', () => {
  test('is private, and goes when the daemon stops', async () => {
    const { socket, stop, stopped } = await serve()
    expect(statSync(socket).mode & 0o777).toBe(0o600)
    stop()
    await stopped
    expect(existsSync(socket)).toBe(false)
  })

  test('is not taken from a running daemon, but is from a dead one', async () => {
    const first = await serve()
    await expect(serve({ socket: first.socket })).rejects.toThrow('already running')
    const stale = `${first.socket}.stale`
    linkSync(first.socket, stale)
    first.stop()
    await first.stopped
    await serve({ socket: stale })
    expect(await ask(stale, HELLO)).toEqual([GREETING])
  })

  test('never replaces a file, and is never cut short', async () => {
    const socket = join(tempFolder(), 'precious')
    writeFileSync(socket, 'data')
    await expect(serve({ socket })).rejects.toThrow('not a socket')
    await expect(serve({ socket: socket + 'x'.repeat(100) })).rejects.toThrow('at most 107 bytes')
  })

  test('is closed after the idle time', async () => {
    const { socket, stopped } = await serve({ idleSeconds: 0.01 })
    await stopped
    expect(existsSync(socket)).toBe(false)
  })
})

describe('the pidfile', () => {
  test.each(['', 'junk', '4194305\n', `${process.ppid}\n`])('is stale when it holds %j', content => {
    const path = join(tempFolder(), 'pid')
    writeFileSync(path, content)
    const release = claimPidfile(path)
    expect(readFileSync(path, 'utf8')).toBe(`${process.pid}\n`)
    release()
    expect(existsSync(path)).toBe(false)
  })

  test('is left to a process that has it open', () => {
    const path = join(tempFolder(), 'pid')
    const fd = openSync(path, 'w')
    const holder = spawn('cat', { stdio: ['pipe', fd, 'ignore'] })
    onTestFinished(() => void holder.kill())
    writeFileSync(fd, `${holder.pid}\n`)
    closeSync(fd)
    expect(() => claimPidfile(path)).toThrow(`already running, as process ${holder.pid}`)
    expect(readFileSync(path, 'utf8')).toBe(`${holder.pid}\n`)
  })

  test('is never a link or a large file', () => {
    const image = join(tempFolder(), 'image')
    writeFileSync(image, Buffer.alloc(8192))
    symlinkSync(image, `${image}.link`)
    for (const path of [image, `${image}.link`]) expect(() => claimPidfile(path)).toThrow('not a pidfile')
  })
})

test('the log keeps to its levels, and keeps a client from the terminal', () => {
  const lines = []
  const log = createLog('error,wire', text => lines.push(text))
  log('info', 'dropped')
  log('error', 'VG \x1b[2J')
  expect(lines).toEqual(['[E] VG \\x1b[2J\n'])
  expect(() => createLog('loud', () => {})).toThrow('Unknown log level "loud"')
})
