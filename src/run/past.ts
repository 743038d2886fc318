import { Failure } from '../base/failure.ts'
import { Status } from '../base/status.ts'
import { type Survey, survey, timelineNamed, timelinesNamed, versionAt } from '../commands/history/survey.ts'
import type { Context } from '../commands/support/context.ts'
import { wantedLvs } from '../commands/support/names.ts'
import { pastInventory } from '../history/past-inventory.ts'
import { Live } from '../live/live.ts'
import { inactiveMapper } from '../machine/mapper/mapper.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'

/** The surroundings of a command with `--seqno`: old versions, and no live state, which would be today's. */
export async function pastContext(context: Context, seqno: number): Promise<Context> {
  const { invocation, out } = context
  if (invocation.options.has('ondisk'))
    throw new Failure('--ondisk tells how full LVs are now, so it does not go with --seqno.', Status.usage)
  out.begin()
  const found = await survey(context)
  const versions = new Map<string, VolumeGroup>()
  const positionals: string[] = []
  let everywhere = invocation.positionals.length === 0
  for (const word of invocation.positionals) {
    const isPv = invocation.command.startsWith('pv') || (invocation.command === 'map' && word.includes('/'))
    const [name] = isPv || word.startsWith('@') ? [] : wantedLvs(context, [word]).names
    const vg = name && (await namedVersion(context, found, name.vg, seqno))
    if (vg) versions.set(vg.id, vg)
    everywhere ||= !name
    // The VG may have had another name then, or have been given by its UUID.
    positionals.push(vg && vg.name !== name.vg ? [vg.name].concat(name.lv ?? []).join('/') : word)
  }
  if (everywhere) await addOthers(context, found, seqno, versions)

  const inventory = pastInventory(found.today, [...versions.values()])
  const live = new Live(inactiveMapper)
  return {
    ...context,
    invocation: { ...invocation, positionals },
    inventory: async () => inventory,
    mapper: () => inactiveMapper,
    live: async () => live,
  }
}

/** Undefined for a name that no VG has had, of which the command itself complains. */
async function namedVersion(context: Context, found: Survey, name: string, seqno: number) {
  if (timelinesNamed(found, name).length === 0) return undefined
  const timeline = timelineNamed(found, name)
  const vg = await versionAt(context, timeline, seqno)
  if (!vg) throw timeline.lacks(seqno)
  return vg
}

/** Of the VGs that are not named, one with the seqno is enough. Removed ones count only where there are no others. */
async function addOthers(context: Context, { timelines }: Survey, seqno: number, versions: Map<string, VolumeGroup>) {
  const existing = timelines.filter(timeline => timeline.current)
  const complaints: string[] = []
  for (const timeline of existing.length > 0 ? existing : timelines) {
    const vg = versions.get(timeline.id) ?? (await versionAt(context, timeline, seqno))
    if (vg) versions.set(vg.id, vg)
    else complaints.push(timeline.lacks(seqno).message)
  }
  if (versions.size === 0) throw new Failure(complaints.join('\n') || 'No volume group was found, past or present.')
  for (const complaint of complaints) context.out.warn(complaint)
}
