import { lstatSync, statSync } from 'node:fs'
import { groupBy } from '../../base/group-by.ts'
import { once } from '../../base/once.ts'
import type { DeviceNodes } from '../selection/inventory.ts'
import { type DeviceKey, isMapped, type KernelDevice } from '../selection/kernel-devices.ts'
import { isPooled, type Listings, quietly } from './listings.ts'

/** Folders that hold no block devices, and may hold very many other files. */
const BARREN = /^\/dev\/(?:bsg|bus|char|cpu|dri|hugepages|input|mqueue|pts|shm|snd)$/

type PathsByKey = ReadonlyMap<DeviceKey | undefined, readonly string[]>

/** The device nodes of this host and the links to them, found with as few system calls as will do. */
export class HostNodes implements DeviceNodes {
  private readonly keys = new Map<string, DeviceKey | undefined>()
  private readonly atTheTop = once(() => this.index(this.nodesIn('/dev')))
  private readonly everywhere = once(() => this.index(this.scanned.flatMap(folder => this.walk(folder))))
  private readonly scanned: readonly string[]

  constructor(
    folders: readonly string[],
    private readonly listings: Listings,
  ) {
    this.scanned = folders.map(folder => folder.replace(/\/+$/, ''))
  }

  pathsOf(device: KernelDevice): readonly string[] {
    const paths = this.everywhere().get(device.key) ?? []
    const own = `/dev/${device.kernelName}`
    const isLeftOut = isPooled(device.kernelName) && this.scanned.includes('/dev') && this.resolve(own) === device.key
    return isLeftOut ? [own, ...paths] : paths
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

  private nodesIn(folder: string, listing = this.listings.of(folder)): string[] {
    return listing.nodes.map(name => `${folder}/${name}`)
  }

  private walk(folder: string): string[] {
    if (BARREN.test(folder)) return []
    const listing = this.listings.of(folder)
    return this.nodesIn(folder, listing).concat(listing.folders.flatMap(name => this.walk(`${folder}/${name}`)))
  }

  private index(paths: readonly string[]): PathsByKey {
    return groupBy(paths, path => this.resolve(path))
  }
}
