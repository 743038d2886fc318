import { linkSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { causeOf, errorCode, Failure } from '../base/failure.ts'

/** Small files that many processes share without a lock. A reader sees all of a file's text or no file. */
export interface Folder {
  read(path: string): string | undefined
  list(path: string): string[]
  /** Of all who try at once, exactly one makes the file and gets true. */
  create(path: string, text: string): boolean
  replace(path: string, text: string): void
  remove(path: string): void
}

export function folderOnDisk(root: string): Folder {
  /** Runs an operation on a file. One error is expected of it, and gives undefined. */
  function attempt<T>(path: string, expected: string, operation: (file: string) => T): T | undefined {
    const file = join(root, path)
    try {
      return operation(file)
    } catch (error) {
      if (errorCode(error) === expected) return undefined
      throw new Failure(`Cannot use ${file}: ${causeOf(error)}.`)
    }
  }

  function publish(path: string, text: string, putInPlace: (draft: string, file: string) => void): boolean {
    attempt(dirname(path), '', folder => mkdirSync(folder, { recursive: true, mode: 0o755 }))
    const done = attempt(path, 'EEXIST', file => {
      // lvm2 skips names that start with a dot.
      const draft = join(dirname(file), `.${process.pid}`)
      try {
        writeFileSync(draft, text, { mode: 0o600 })
        putInPlace(draft, file)
        return true
      } finally {
        rmSync(draft, { force: true })
      }
    })
    return done ?? false
  }

  return {
    read: path => attempt(path, 'ENOENT', file => readFileSync(file, 'utf8')),
    list: path => attempt(path, 'ENOENT', folder => readdirSync(folder))?.filter(name => !name.startsWith('.')) ?? [],
    create: (path, text) => publish(path, text, linkSync),
    replace: (path, text) => void publish(path, text, renameSync),
    remove: path => void attempt(path, 'ENOENT', file => rmSync(file)),
  }
}

/** A folder that starts as a view of another, or empty, and keeps its changes in memory. */
export function scratchFolder(base?: Folder): Folder {
  const changes = new Map<string, string | undefined>()
  const read = (path: string): string | undefined => (changes.has(path) ? changes.get(path) : base?.read(path))
  return {
    read,
    list(path) {
      const added = [...changes.keys()].filter(file => dirname(file) === path).map(file => file.slice(path.length + 1))
      return [...new Set([...(base?.list(path) ?? []), ...added])].filter(name => read(`${path}/${name}`) !== undefined)
    },
    create(path, text) {
      const isNew = read(path) === undefined
      if (isNew) changes.set(path, text)
      return isNew
    },
    replace: (path, text) => void changes.set(path, text),
    remove: path => void changes.set(path, undefined),
  }
}
