import { type Dirent, lstatSync, readdirSync, statSync } from 'node:fs'
import { once } from '../../base/once.ts'
import type { DeviceNodes } from '../selection/inventory.ts'
import { type DeviceKey, isMapped, type KernelDevice } from '../selection/kernel-devices.ts'

/** Folders that hold no block devices, and may hold very many other files. */
const BARREN = /^\/dev\/(?:bsg|bus|char|cpu|dri|hugepages|input|mqueue|pts|shm|snd)$/
/** Nodes that the kernel makes in advance, by the hundred, and that are never another device's alias. */
const POOLED = /^(?:loop|nbd|ram|zram)\d+$/

type PathsByKey = ReadonlyMap<DeviceKey, readonly string[]>

/** The device nodes of this host and the links to them, found with as few system calls as will do. */
export class HostNodes implements DeviceNodes {
  private readonly keys = new Map<string, DeviceKey | undefined>()
  private readonly topEntries = once(() => entriesOf('/dev').filter(entry => !POOLED.test(entry.name)))
  private readonly atTheTop = once(() =>
    this.index(
      this.topEntries()
        .filter(mayBeDevice)
        .map(({ name }) => `/dev/${name}`),
    ),
  )
  private readonly everywhere = once(() =>
    this.index(this.scanned.flatMap(folder => walk(folder, folder === '/dev' ? this.topEntries() : undefined))),
  )
  private readonly scanned: readonly string[]

  constructor(folders: readonly string[]) {
    this.scanned = folders.map(folder => folder.replace(/\/+$/, ''))
  }

  pathsOf(device: KernelDevice): readonly string[] {
    const paths = this.everywhere().get(device.key) ?? []
    const own = `/dev/${device.kernelName}`
    const isPooled = POOLED.test(device.kernelName) && this.scanned.includes('/dev') && this.resolve(own) === device.key
    return isPooled ? [own, ...paths] : paths
  }

  /** No path in a folder below /dev beats one in /dev itself, unless that is /dev/dm-N. */
  likelyNamesOf(device: KernelDevice): readonly string[] {
    const own = `/dev/${device.kernelName}`
    const isUsual = this.scanned.join() === '/dev' && !isMapped(device) && !device.kernelName.includes('/')
    if (!isUsual || this.resolve(own) !== device.key) return this.pathsOf(device)
    return [own, ...(this.atTheTop().get(device.key) ?? []).filter(path => path !== own)]
  }

  resolve(path: string): DeviceKey | undefined {
    if (!this.keys.has(path)) {
      const stats = quietly(() => statSync(path, { throwIfNoEntry: false }))
      this.keys.set(path, stats?.isBlockDevice() ? stats.rdev : undefined)
    }
    return this.keys.get(path)
  }

  isLink(path: string): boolean {
    return quietly(() => lstatSync(path).isSymbolicLink()) ?? false
  }

  private index(paths: readonly string[]): PathsByKey {
    const byKey = new Map<DeviceKey, string[]>()
    for (const path of paths) {
      const key = this.resolve(path)
      if (key !== undefined) byKey.set(key, [...(byKey.get(key) ?? []), path])
    }
    return byKey
  }
}

const mayBeDevice = (entry: Dirent): boolean => entry.isBlockDevice() || entry.isSymbolicLink()

function walk(folder: string, entries = BARREN.test(folder) ? [] : entriesOf(folder)): string[] {
  return entries.flatMap(entry => {
    const path = `${folder}/${entry.name}`
    if (entry.isDirectory()) return walk(path)
    return mayBeDevice(entry) ? path : []
  })
}

const entriesOf = (folder: string): Dirent[] =>
  quietly(() => readdirSync(folder, { withFileTypes: true }))?.filter(entry => !entry.name.startsWith('.')) ?? []

/** Links dangle or loop, and udev removes entries while we look. Such a path is just no name of a device. */
function quietly<T>(call: () => T): T | undefined {
  try {
    return call()
  } catch {
    return undefined
  }
}
