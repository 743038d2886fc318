import { crc32 } from '../base/crc32.ts'
import type { DeviceFilters } from '../machine/machine.ts'

const ACCEPT_ALL = 'a|.*|'
/** How lvm 2.02 spells its default global_filter. */
const OLD_ACCEPT_ALL = 'a|.*/|'
const DEFAULT_MINIMUM_BYTES = 2 * 1024 * 1024

/**
 * Names the set of devices that a scan covers, so that no command trusts a cache of another set.
 * lvm 2.02 goes by global_filter alone. Where nothing else counts, this is its token, and both share one cache.
 *
 * @param scope Whatever else picks the devices: the path of a capture, the text of a devices file.
 */
export function tokenFor(filters: DeviceFilters, scope: readonly string[]): string {
  const global = acceptsAll(filters.globalFilter) ? [OLD_ACCEPT_ALL] : filters.globalFilter
  const token = `filter:${hash(global.join(''))}`
  if (scope.length === 0 && isUsual(filters)) return token
  const { preferredNames: _, ...deciding } = filters
  return `${token}:${hash(JSON.stringify([deciding, scope]))}`
}

/** The token of a cache that was filled from disks with faults which it cannot record. */
export const unsoundToken = (token: string): string => `${token}:unsound`

const acceptsAll = (filter: readonly string[]): boolean =>
  filter.every(rule => rule === ACCEPT_ALL || rule === OLD_ACCEPT_ALL)

const isUsual = (filters: DeviceFilters): boolean =>
  acceptsAll(filters.filter) &&
  filters.types.length === 0 &&
  filters.minimumBytes === DEFAULT_MINIMUM_BYTES &&
  !filters.scanLvs &&
  filters.mdChecks === 'auto' &&
  filters.skipMultipathMembers

/** lvm2's CRC-32, from a seed of zero. */
const hash = (text: string): number => ~crc32(Buffer.from(text), 0xffff_ffff) >>> 0
