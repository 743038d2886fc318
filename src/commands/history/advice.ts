import { changesBetween } from '../../history/changes.ts'
import { type Event, removals } from '../../history/events.ts'
import { isForgottenByPool, outlookOf } from '../../history/hazards.ts'
import type { Timeline } from '../../history/timeline.ts'
import { isDoubtful, read, type Version } from '../../history/version.ts'
import { removedVolumes } from '../../history/volumes.ts'
import { listed, type SizeInWords } from '../../history/words.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'
import { formatSize } from '../../report/units.ts'
import type { Context } from '../support/context.ts'
import { restoreCommands } from './restore-commands.ts'
import { survey } from './survey.ts'

/** Older removals are less likely to be regretted, or to be mended; vgcfgbackup --seqno judges any of them. */
const LATEST_REMOVALS = 3

/** How to go back to a version, and at what cost. */
export interface Advice {
  readonly vg: VolumeGroup
  /** The LVs that would come back. */
  readonly lvs: readonly string[]
  readonly hazards: readonly string[]
  /** The later changes, other than the removals that are meant to be undone. */
  readonly undone: readonly string[]
  /** None where a restore could bring nothing back. */
  readonly commands: readonly string[]
}

export const sizeInWords =
  ({ out }: Context): SizeInWords =>
  sectors =>
    formatSize(sectors, out.style.sizes, 'letter')

/** Advice on the latest removals that still stand, the last first. */
export async function adviceOn(context: Context, timeline: Timeline, events: readonly Event[]): Promise<Advice[]> {
  const versions = events.flatMap(event => event.version ?? [])
  const advice: Advice[] = []
  for (const { before, after } of removals(events).slice(-LATEST_REMOVALS).reverse()) {
    const [old, next] = [(await read(before))?.vg, (await read(after))?.vg]
    if (!old || !next) continue
    const { newest, hazards } = await judge(context, old, versions.slice(versions.indexOf(before)))
    const stillGone = new Set(removedVolumes(old, newest))
    const lvs = removedVolumes(old, next).flatMap(volume => (stillGone.has(volume) ? volume.lv : []))
    if (lvs.length === 0) continue
    const shadowed = versions.findLast(({ seqno }) => seqno === before.seqno) === before ? undefined : before
    const hopeless = lvs.every(lv => isForgottenByPool(lv, newest))
    const commands = hopeless ? [] : await restoreCommands(context, timeline, old, shadowed)
    const undone = changesBetween(next, newest, sizeInWords(context))
    const alsoDone = changesBetween(old, next, sizeInWords(context)).filter(change => !change.startsWith('removed LV'))
    advice.push({ vg: old, lvs: lvs.map(lv => lv.name), hazards, undone: alsoDone.concat(undone), commands })
  }
  return advice
}

/** @param versions The old version itself, and all after it. */
async function judge({ settings }: Context, old: VolumeGroup, versions: readonly Version[]) {
  const { newest, hazards } = await outlookOf(old, versions.slice(1))
  if (settings.get('devices/issue_discards') && removedVolumes(old, newest).length > 0)
    hazards.push('devices/issue_discards is set, so the disk may have dropped the data of the removed LVs.')
  return { newest, hazards }
}

/** For whoever has just saved an old version, and may be about to restore it. */
export async function warnOfRestoring(context: Context, old: VolumeGroup): Promise<void> {
  const { out } = context
  const timeline = (await survey(context)).timelines.find(({ id }) => id === old.id)
  const all = (await timeline?.versions()) ?? []
  const versions = all.slice(all.findLastIndex(({ seqno }) => seqno === old.seqno))
  const { newest, hazards } = await judge(context, old, versions)
  if (versions[0] && isDoubtful(versions[0]))
    out.notice(`Seqno ${old.seqno} comes from a ring, which keeps no checksum of old versions: read the file first.`)
  const undone = changesBetween(old, newest, sizeInWords(context))
  if (undone.length > 0) out.notice(`Restoring it would undo what was done up to seqno ${newest.seqno}:`)
  for (const change of undone) out.notice(`  ${change}`)
  for (const hazard of hazards) out.warn(hazard)
}

const MOST_UNDONE = 10

/** Paragraphs, and beneath some of them lines that must not be broken. */
export function inProse({ vg, lvs, hazards, undone, commands }: Advice): { text: string; lines?: readonly string[] }[] {
  const subject = `LV${lvs.length > 1 ? 's' : ''} ${listed(lvs)}`
  if (commands.length === 0)
    return [{ text: `Thin ${subject} cannot come back by a restore: a pool forgets the blocks of a removed LV.` }]
  const rest = undone.length > MOST_UNDONE ? [`and ${undone.length - MOST_UNDONE} more, which diff lists`] : []
  return [
    { text: `To bring back ${subject}, save seqno ${vg.seqno} and have lvm2 restore it:`, lines: commands },
    undone.length > 0
      ? { text: 'That also undoes these changes:', lines: undone.slice(0, MOST_UNDONE).concat(rest) }
      : { text: 'That undoes nothing else.' },
    ...(hazards.length > 0
      ? hazards.map(hazard => ({ text: `Beware: ${hazard}` }))
      : [{ text: 'No other LV has been given the extents since.' }]),
  ]
}
