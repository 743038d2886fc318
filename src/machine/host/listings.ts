import { type Dirent, readdirSync, statSync } from 'node:fs'

/** A change within the same tick of the kernel's clock would leave a folder's time as it was. */
const SETTLED_MS = 1000

export interface Listing {
  /** The names of its block devices and links. */
  readonly nodes: readonly string[]
  readonly folders: readonly string[]
}

const EMPTY: Listing = { nodes: [], folders: [] }

/** Nodes that the kernel makes in advance, by the hundred, and that are never another device's alias. */
export const isPooled = (name: string): boolean => /^(?:loop|nbd|ram|zram)\d+$/.test(name)

/** What the folders of device nodes hold. Each is listed again only if it has changed. */
export class Listings {
  private readonly known = new Map<string, { readonly version: string; readonly listing: Listing }>()

  /** Leaves out hidden entries, and the pooled nodes of /dev. */
  of(folder: string): Listing {
    const stats = quietly(() => statSync(folder))
    if (!stats) return EMPTY
    const version = `${stats.dev} ${stats.ino} ${stats.ctimeMs}`
    const known = this.known.get(folder)
    if (known?.version === version) return known.listing
    const isSettled = Date.now() - stats.ctimeMs > SETTLED_MS
    const entries = quietly(() => readdirSync(folder, { withFileTypes: true }))
    if (!entries) return EMPTY
    const listing = listingOf(entries, folder === '/dev')
    if (isSettled) this.known.set(folder, { version, listing })
    return listing
  }
}

function listingOf(entries: readonly Dirent[], hasPools: boolean): Listing {
  const kept = entries.filter(({ name }) => name[0] !== '.' && !(hasPools && isPooled(name)))
  return {
    nodes: kept.filter(entry => entry.isBlockDevice() || entry.isSymbolicLink()).map(entry => entry.name),
    folders: kept.filter(entry => entry.isDirectory()).map(entry => entry.name),
  }
}

/** Links dangle or loop, and udev removes entries while we look. Such a path is just no name of a device. */
export function quietly<T>(call: () => T): T | undefined {
  try {
    return call()
  } catch {
    return undefined
  }
}
