import { realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, win32 } from 'node:path'
import { Failure } from '../../base/failure.ts'
import type { BlockSource } from '../block-source.ts'
import type { ContainerOptions } from '../containers/index.ts'
import { statOf, unlessAbsent } from '../files/host-files.ts'
import { blockDeviceBytes } from '../host/host.ts'
import type { Disks } from '../io/disks.ts'
import { numberOf } from '../selection/kernel-devices.ts'

/** Opens a regular file or a block device. */
export function openFile(path: string, disks: Disks): BlockSource {
  const stats = statOf(path)
  if (!stats) throw new Failure(`Cannot read ${path}: no such file or directory.`)
  if (stats.isDirectory()) throw new Failure(`Cannot read ${path}: it is a directory.`)
  if (!stats.isFile() && !stats.isBlockDevice()) {
    throw new Failure(
      `Cannot read ${path}: it is a pipe, socket or character device. Save its contents to a file first.`,
    )
  }
  const size = stats.isFile() ? stats.size : blockDeviceBytes(numberOf(stats.rdev))
  if (size === undefined) throw new Failure(`Cannot read ${path}: /sys does not tell its size.`)
  if (size === 0) throw new Failure(`Cannot read ${path}: it is empty.`)
  return stats.isFile() ? disks.image(path, size) : disks.device(path, size)
}

export const realPathOf = (path: string): string | undefined => unlessAbsent(path, () => realpathSync.native(path))

/** Opens the backing files and extents of `image`. A stranger's image must not make us read the host's own files. */
export function relatedOpener(image: string, disks: Disks, allowOutside: boolean): ContainerOptions['openRelated'] {
  return async (name, fromName) => {
    const home = dirname(realPathOf(image) ?? image)
    const folder = dirname(realPathOf(fromName) ?? fromName)
    const isInside = (path: string): boolean => !/^\.\.(?:\/|$)/.test(relative(home, path))
    // An image that was moved with its backing file still names the old place, perhaps on Windows.
    const moved = isAbsolute(name) || name.includes('\\') ? [join(folder, win32.basename(name))] : []
    const places = [resolve(folder, name), ...moved].map(place => ({ place, real: realPathOf(place) }))
    const mayOpen = (real: string): boolean => allowOutside || (isInside(real) && statOf(real)?.isFile() === true)
    const found = places.find(({ real }) => real !== undefined && mayOpen(real))?.real
    if (found !== undefined) return { name: found, source: openFile(found, disks) }
    if (places.some(({ place, real }) => (real ? !mayOpen(real) : !allowOutside && !isInside(place)))) {
      throw new Failure(
        `Cannot read ${fromName}: it refers to ${name}, which is no file in the folder of ${basename(image)}. ` +
          'If you trust the image, add --allow-outside-files.',
      )
    }
    throw new Failure(`Cannot read ${fromName}: it refers to ${name}, which does not exist.`)
  }
}
