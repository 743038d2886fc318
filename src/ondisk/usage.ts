import { Failure } from '../base/failure.ts'
import type { Live, StoredUsage } from '../live/live.ts'
import { dataPercent } from '../live/usage.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import type { SegmentOf } from '../metadata/segments/index.ts'
import { Corruption } from './corruption.ts'
import { readExceptionStore } from './exception-store.ts'
import { readPoolUsage, type Usage } from './pool-usage.ts'
import { Volumes } from './volume/index.ts'
import { attempt } from './volume/sources.ts'

/** For each pool, thin LV and snapshot of which the kernel says nothing: how full it is, or why that is unknown. */
export type Readings = ReadonlyMap<LogicalVolume, Usage | Failure>

type Reading = [LogicalVolume, Usage | Failure]

export async function readUsage(groups: readonly FoundVg[], live: Live): Promise<Readings> {
  const isIdle = (lv: LogicalVolume): boolean => live.state(lv).status === undefined
  const readings = new Map<LogicalVolume, Usage | Failure>()
  for (const group of groups) {
    const volumes = new Volumes(group)
    for (const lv of group.vg.lvs) {
      const pool = lv.as('thin-pool')
      if (pool) for (const [each, usage] of await readPool(pool, volumes, isIdle)) readings.set(each, usage)
      else if (lv.snapshot && isIdle(lv)) readings.set(lv, await attempt(readSnapshot(lv, volumes)))
    }
  }
  return readings
}

async function readPool(
  pool: SegmentOf<'thin-pool'>,
  volumes: Volumes,
  isIdle: (lv: LogicalVolume) => boolean,
): Promise<Reading[]> {
  const thins = pool.lv.linksAs('thin-pool').map(({ segment }) => segment.lv)
  const idle = [pool.lv, ...thins.filter(lv => !lv.snapshot)].filter(isIdle)
  if (idle.length === 0) return []
  const usage = await attempt(readPoolUsage(pool, volumes.lv(pool.metadata)))
  if (usage instanceof Failure) {
    const failure = explained(pool.lv, usage)
    return idle.map(lv => [lv, failure])
  }
  return idle.map(lv => {
    const thin = lv.as('thin')
    const own = thin ? usage.thin(thin) : usage.pool
    return [lv, own instanceof Failure ? explained(lv, own) : own]
  })
}

async function readSnapshot(store: LogicalVolume, volumes: Volumes): Promise<Usage> {
  const status = await attempt(readExceptionStore(volumes.lv(store)))
  if (status instanceof Failure) throw explained(store, status)
  return { data: dataPercent(status, store), damaged: status.state === 'invalid' }
}

function explained(lv: LogicalVolume, cause: Failure): Failure {
  const message = `Cannot tell how full ${lv.fullName} is: ${cause.message.replace(/\.$/, '')}.`
  return cause instanceof Corruption ? new Corruption(message) : new Failure(message)
}

/** Warns of each fault once, and only when a figure is asked for that it leaves blank. */
export function storedUsage(readings: Readings, warn: (message: string) => void): StoredUsage {
  const told = new Set<Failure>()
  return lv => {
    const reading = readings.get(lv)
    if (!(reading instanceof Failure)) return reading
    if (!told.has(reading)) warn(reading.message)
    told.add(reading)
    return undefined
  }
}
