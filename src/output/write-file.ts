import fs from 'node:fs'
import { causeOf, Failure } from '../base/failure.ts'

const SNIFFED_BYTES = 64 * 1024
/** No text has this many NULs in a row, and every disk image has. */
const BINARY_MARK = Buffer.alloc(32)
/** Unless it is compressed with gzip, xz or zstd. */
const COMPRESSED = /^(?:1f8b|fd377a58|28b52ffd)/

/**
 * Saves a text so that a reader sees the old file or the new one, whole. A file that exists keeps its mode.
 * A pipe, a terminal or /dev/null is written as it is. Any other device is refused, and so is a file that is not text.
 */
export function writeTextFile(path: string, text: string | Buffer, umask: number): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false })
    if (existing === undefined) replace(path, text, 0o666 & ~umask)
    else if (existing.isFile()) replace(textFileAt(path), text, existing.mode & 0o777)
    else if (isStream(path, existing)) fs.writeFileSync(path, text)
    else throw new Error(existing.isDirectory() ? 'it is a directory' : 'lvmlens never writes to a device')
  } catch (error) {
    throw new Failure(`Cannot write ${path}: ${causeOf(error)}.`)
  }
}

function isStream(path: string, stats: fs.Stats): boolean {
  return stats.isFIFO() || (stats.isCharacterDevice() && /^\/dev\/(null|tty\w*|pts\/\d+)$/.test(fs.realpathSync(path)))
}

/** The path behind any links, once it is clear that no PV would be lost with it. */
function textFileAt(path: string): string {
  const head = Buffer.alloc(SNIFFED_BYTES)
  const descriptor = fs.openSync(path, 'r')
  try {
    const bytes = head.subarray(0, fs.readSync(descriptor, head))
    if (bytes.includes(BINARY_MARK) || COMPRESSED.test(bytes.toString('hex', 0, 4)))
      throw new Error('it is not a text file, and may be a disk image')
  } finally {
    fs.closeSync(descriptor)
  }
  return fs.realpathSync(path)
}

function replace(path: string, text: string | Buffer, mode: number): void {
  const temporary = `${path}.${process.pid}.${Date.now()}.tmp`
  const descriptor = fs.openSync(temporary, 'wx', mode)
  try {
    fs.fchmodSync(descriptor, mode)
    fs.writeFileSync(descriptor, text)
    fs.fsyncSync(descriptor)
    fs.renameSync(temporary, path)
  } catch (error) {
    fs.rmSync(temporary, { force: true })
    throw error
  } finally {
    fs.closeSync(descriptor)
  }
}
