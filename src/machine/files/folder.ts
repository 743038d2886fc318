import { lstatSync, readlinkSync } from 'node:fs'
import { join } from 'node:path'
import { limits } from '../../base/limits.ts'
import type { Disks } from '../io/disks.ts'
import { hostFiles, statOf, unlessAbsent } from './host-files.ts'
import type { Tree } from './tree.ts'

/** A folder seen as the root of a machine: no link and no `..` leads out of it. */
export function folderTree(root: string, disks: Disks): Tree {
  const within = <T>(path: string, use: (real: string) => T): T | undefined => {
    const real = resolveWithin(root, path)
    return real === undefined ? undefined : use(real)
  }
  return {
    read: path => within(path, hostFiles.read),
    list: path => within(path, hostFiles.list) ?? [],
    open: path =>
      within(path, real => {
        const stats = statOf(real)
        return stats?.isFile() ? disks.image(real, stats.size) : undefined
      }),
  }
}

function resolveWithin(root: string, path: string): string | undefined {
  const ahead = path.split('/').reverse()
  const behind: string[] = []
  let links = 0
  for (let name = ahead.pop(); name !== undefined; name = ahead.pop()) {
    if (name === '..') behind.pop()
    if (name === '..' || name === '.' || name === '') continue
    const real = join(root, behind.join('/'), name)
    const stats = unlessAbsent(real, () => lstatSync(real, { throwIfNoEntry: false }))
    if (!stats) return undefined
    if (!stats.isSymbolicLink()) {
      behind.push(name)
      continue
    }
    const target = unlessAbsent(real, () => readlinkSync(real))
    if (target === undefined || ++links > limits.symbolicLinks) return undefined
    if (target.startsWith('/')) behind.length = 0
    ahead.push(...target.split('/').reverse())
  }
  return join(root, behind.join('/'))
}
