import { Failure } from '../../base/failure.ts'
import type { Live } from '../../live/live.ts'
import { parseStatus } from '../../live/targets/index.ts'
import { isSplitImage } from '../../metadata/model/parts.ts'
import { isPvmove } from '../../metadata/model/traits.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import { Volumes } from '../../ondisk/volume/index.ts'
import { readRaidArray } from '../../ondisk/volume/raid-superblock.ts'
import { attempt } from '../../ondisk/volume/sources.ts'
import { activating } from '../activation.ts'
import type { Check, Finding, Remedy } from '../finding.ts'
import { type ArraySegment, Losses } from '../losses.ts'
import { hasRoomToRepair } from '../room.ts'
import { command, NEW_DEVICE } from '../shell.ts'
import { touchedBy } from '../touched.ts'

/** RAID LVs and mirrors that run without some of their images. Those that lost data are a missing PV's to report. */
export const checkArrays: Check = async patient => {
  const { live } = patient
  const findings: Finding[] = []
  for (const group of patient.groups) {
    const [losses, volumes] = [new Losses(group, patient), new Volumes(group)]
    for (const lv of group.vg.lvs) {
      const array = lv.as('raid') ?? lv.as('mirror')
      if (!array || isPvmove(lv) || (losses.pvs.size > 0 && losses.isLost(lv))) continue
      const lost = losses.lostImages(array)
      const dropped = lost.length > 0 ? [] : await droppedImages(array, live, volumes)
      if (lost.length > 0) findings.push(finding(array, lost, 'lost', replace(group, array, losses, live)))
      else if (dropped.length > 0) findings.push(finding(array, dropped, 'dropped', refresh(array, live)))
    }
  }
  return findings
}

/** By the kernel's word, or for an inactive RAID LV by its superblocks. */
async function droppedImages(array: ArraySegment, live: Live, volumes: Volumes): Promise<number[]> {
  const where = <T>(states: readonly T[], isBad: (state: T) => boolean): number[] =>
    states.flatMap((state, n) => (isBad(state) ? n : []))
  if (array.is('mirror')) {
    const line = live.innerDevice(array.lv)?.status()[0]
    const status = line?.target === 'mirror' ? parseStatus('mirror', line.params) : undefined
    return where([...(status?.health ?? '')], letter => letter !== 'A')
  }
  const health = live.raidStatus(array.lv)?.health
  const stored = health === undefined ? await attempt(readRaidArray(array, volumes)) : undefined
  const states = stored instanceof Failure ? [] : (stored?.images ?? [...(health ?? '')])
  const failed = where(states, state => state === 'failed' || state === 'D')
  return failed.filter(n => !array.images[n] || !isSplitImage(array.images[n]))
}

function finding(array: ArraySegment, images: readonly number[], fate: string, remedy: Remedy): Finding {
  const { lv, type, areas } = array
  const names = images.map(n => areas[n]?.lv?.name ?? `number ${n}`).join(', ')
  return {
    kind: 'degraded-raid',
    severity: 'critical',
    where: lv.fullName,
    vg: lv.vg,
    problem: `This ${type} LV has ${fate} ${images.length} of its ${areas.length} images: ${names}.`,
    lvs: touchedBy([lv]),
    ...remedy,
  }
}

function replace(group: FoundVg, array: ArraySegment, losses: Losses, live: Live): Remedy {
  const { lv } = array
  const repair = [...activating(lv, live), command('lvconvert', ['--repair'], lv.fullName)]
  if (losses.pvs.size > 0) return { advice: 'Rebuild it, as the steps for the missing PV do.', commands: repair }
  if (hasRoomToRepair(group, array, losses)) return { advice: 'Rebuild it on another PV.', commands: repair }
  return {
    advice: 'Add a disk, since each image needs a PV of its own, and rebuild it there.',
    commands: [command('vgextend', [], lv.vg.name, NEW_DEVICE), ...repair],
  }
}

function refresh(array: ArraySegment, live: Live): Remedy {
  const { lv } = array
  if (array.is('mirror'))
    return { advice: 'Replace the failed images.', commands: [command('lvconvert', ['--repair'], lv.fullName)] }
  return {
    advice: 'If the fault has passed, this brings them back. If the disk is failing, use "lvconvert --replace".',
    commands: [...activating(lv, live), command('lvchange', ['--refresh'], lv.fullName)],
  }
}
