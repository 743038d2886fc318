import * as fs from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { inject } from 'vitest'
import { type Archive, type ArchiveFile, openArchive } from '../../src/machine/archive/index.ts'
import { bufferSource } from '../../src/machine/containers/assemble.ts'

type State = 'active' | 'inactive'

const FIXTURES = fileURLToPath(new URL('../fixtures/machines', import.meta.url))

export const machineNames = fs
  .readdirSync(FIXTURES)
  .filter(file => file.endsWith('.tar.xz'))
  .map(file => file.replace('.tar.xz', ''))

/** The folder of a reference machine, shared by every test of the run: do not change it. */
export async function capturedMachine(name: string, state: State = 'active'): Promise<string> {
  const shared = join(inject('scratch'), `${name}-${state}`)
  if (fs.existsSync(shared)) return shared
  const copy = await privateMachine(name, state)
  try {
    fs.renameSync(copy, shared)
  } catch (error) {
    // Another worker may have got there first.
    if (!fs.existsSync(shared)) throw error
  }
  return shared
}

/** A copy of a reference machine that the test may damage. It is removed when the run ends. */
export async function privateMachine(name: string, state: State = 'active'): Promise<string> {
  const root = fs.mkdtempSync(join(inject('scratch'), `${name}-`))
  const archive = await openArchive(bufferSource(fs.readFileSync(join(FIXTURES, `${name}.tar.xz`))), name)
  if (!archive) throw new Error(`${name} is no archive`)
  await unpack(archive, '', root)
  if (state === 'inactive') deactivate(root)
  return root
}

async function unpack(archive: Archive, path: string, root: string): Promise<void> {
  const file = archive.open(path)
  if (file) return writeSparse(file, join(root, path))
  fs.mkdirSync(join(root, path), { recursive: true })
  for (const name of archive.list(path)) await unpack(archive, `${path}/${name}`, root)
}

async function writeSparse(file: ArchiveFile, path: string): Promise<void> {
  const descriptor = fs.openSync(path, 'w')
  fs.ftruncateSync(descriptor, file.size)
  for (const { start, length } of file.runs) fs.writeSync(descriptor, await file.read(start, length), 0, length, start)
  fs.closeSync(descriptor)
}

function deactivate(root: string): void {
  const mapped = fs.readdirSync(join(root, 'sys/block')).filter(name => name.startsWith('dm-'))
  for (const path of ['sos_commands', ...mapped.map(name => `sys/block/${name}`)]) {
    fs.rmSync(join(root, path), { recursive: true, force: true })
  }
  const partitions = join(root, 'proc/partitions')
  fs.writeFileSync(partitions, fs.readFileSync(partitions, 'utf8').replace(/^.* dm-.*\n/gm, ''))
}
