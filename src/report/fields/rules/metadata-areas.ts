import { memoised } from '../../../base/memoised.ts'
import { SECTOR } from '../../../machine/block-source.ts'
import { freeSectors } from '../../../metadata/disk/ring.ts'
import type { MetadataArea } from '../../../metadata/scan/read-devices.ts'
import type { Row } from '../row.ts'

export interface AreaSummary {
  readonly count: number
  readonly usedCount: number
  /** The least among the areas, in sectors, since every one must hold the whole text. */
  readonly size: bigint
  readonly free: bigint
}

const NO_AREAS: AreaSummary = { count: 0, usedCount: 0, size: 0n, free: 0n }

export const toSectors = (bytes: bigint): bigint => bytes / BigInt(SECTOR)

const isUsed = (area: MetadataArea): boolean => !area.ring?.ignored

const least = (values: readonly number[]): bigint => BigInt(values.reduce((a, b) => Math.min(a, b), values[0] ?? 0))

function summarise(areas: readonly MetadataArea[], measured: readonly MetadataArea[]): AreaSummary {
  return {
    count: areas.length,
    usedCount: areas.filter(isUsed).length,
    size: least(measured.map(area => Number(toSectors(area.region.size)))),
    free: least(measured.flatMap(({ ring }) => (ring ? freeSectors(ring) : []))),
  }
}

const summariseVg = memoised((areas: readonly MetadataArea[]) => summarise(areas, areas.filter(isUsed)))

/** A VG that was read from a text tells nothing of its devices. */
export const isFromText = ({ group }: Row): boolean => group !== undefined && group.placement === undefined

export function pvAreas(row: Row): AreaSummary | undefined {
  if (isFromText(row)) return undefined
  const { pv } = row
  return pv && pv.kind !== 'duplicate' ? summarise(pv.areas, pv.areas) : NO_AREAS
}

export function vgAreas(row: Row): AreaSummary | undefined {
  if (isFromText(row)) return undefined
  const { group, pv } = row
  return group && pv?.kind !== 'duplicate' ? summariseVg(group.areas()) : NO_AREAS
}
