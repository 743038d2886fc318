import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gunzipSync } from 'node:zlib'
import { onTestFinished } from 'vitest'
import { parseText } from '../../src/config/syntax/section.ts'
import { toTree } from '../../src/config/syntax/tree.ts'
import { createCacheService } from '../../src/lvmetad/cache/service.ts'
import { startServer } from '../../src/lvmetad/daemon/server.ts'

export const noLog = () => {}

/** What lvm 2.02.188 asked its own lvmetad, and the replies. */
export const conversation = () =>
  gunzipSync(readFileSync(new URL('../fixtures/lvmetad/conversation.jsonl.gz', import.meta.url)))
    .toString()
    .trim()
    .split('\n')
    .map(line => JSON.parse(line))

const plain = tree =>
  Object.fromEntries([...tree].map(([key, value]) => [key, value instanceof Map ? plain(value) : value]))

export const toObject = text => plain(toTree(parseText({ name: 'reply', text })))

export function tempFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'lvmetad-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return folder
}

/** A daemon in this process that lasts as long as the test. */
export async function serve(options = {}, service = createCacheService(noLog)) {
  const socket = options.socket ?? join(tempFolder(), 'socket')
  const server = await startServer(service, { idleSeconds: 0, log: noLog, ...options, socket })
  onTestFinished(server.stop)
  return { ...server, socket }
}

export async function open(path) {
  const socket = connect(path).on('error', () => {})
  onTestFinished(() => void socket.destroy())
  await once(socket, 'connect')
  return socket
}

/** Sends requests on one connection, shuts it, and gives every reply. */
export async function ask(path, ...requests) {
  const socket = await open(path)
  socket.end(requests.map(request => `${request}\n##\n`).join(''), 'latin1')
  const replies = Buffer.concat(await socket.toArray()).toString('latin1')
  return replies.split('\n##\n').slice(0, -1).map(toObject)
}
