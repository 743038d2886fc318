import { Failure } from '../../base/failure.ts'
import { fileSeries, keptFiles, ringSeries } from '../../history/copies.ts'
import { type Timeline, timelinesOf } from '../../history/timeline.ts'
import { isDoubtful } from '../../history/version.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'
import type { Inventory } from '../../metadata/scan/inventory.ts'
import { scan } from '../../metadata/scan/scan.ts'
import { bareUuid } from '../../metadata/uuid.ts'
import type { Context } from '../support/context.ts'

export interface Survey {
  readonly today: Inventory
  readonly timelines: readonly Timeline[]
}

const surveys = new WeakMap<Context['out'], Survey>()

/** All that is left of the past, found once for each command. */
export async function survey(context: Context): Promise<Survey> {
  const found = surveys.get(context.out) ?? (await takeSurvey(context))
  surveys.set(context.out, found)
  return found
}

/** It always reads the disks, since lvmetad knows only the present. */
async function takeSurvey(context: Context): Promise<Survey> {
  const { machine, settings, out } = context
  const { usable: devices } = await context.devices()
  const texts = machine.metadataTexts()
  const today = await scan({ devices, texts, mapper: machine.mapper, isLocal: () => false })

  const said = new Set<string>()
  const warn = (message: string): void => {
    if (said.size < said.add(message).size) out.warn(message)
  }
  for (const { kind, message } of today.problems) if (kind !== 'duplicate-pv') warn(message)
  const folders = { archive: settings.get('backup/archive_dir'), backup: settings.get('backup/backup_dir') }
  const files = machine.textFiles?.() ?? keptFiles(machine.files, folders, warn)
  const series = (await ringSeries(today.records, warn)).concat(fileSeries(files, warn))
  const current = today.groups.map(({ vg }) => vg)
  return { today, timelines: timelinesOf(series, current) }
}

/** The VGs with a name or UUID, or else those that once had the name. */
export function timelinesNamed({ timelines }: Survey, name: string): Timeline[] {
  const named = timelines.filter(timeline => timeline.name === name || bareUuid(timeline.id) === bareUuid(name))
  return named.length > 0 ? named : timelines.filter(timeline => timeline.formerNames.has(name))
}

/** The one VG that a name means. One that exists goes before those that were removed. */
export function timelineNamed(found: Survey, name: string): Timeline {
  const named = timelinesNamed(found, name)
  const existing = named.filter(timeline => timeline.current)
  const [timeline, ...others] = existing.length > 0 ? existing : named
  if (!timeline) throw new Failure(`Volume group "${name}" not found`)
  if (others.length === 0) return timeline
  throw new Failure(`Several VGs are named ${name}. Give one of their UUIDs: ${named.map(({ id }) => id).join(', ')}.`)
}

/** A version, with a word of caution where one is due. */
export async function versionAt({ out }: Context, timeline: Timeline, seqno: number): Promise<VolumeGroup | undefined> {
  const found = await timeline.at(seqno)
  const subject = `seqno ${seqno} of VG ${timeline.name}`
  if (found?.namesakes) out.warn(`Several versions have ${subject}, as happens after a restore. The latest is used.`)
  if (found && isDoubtful(found.version)) out.verbose(`No checksum is left for ${subject}.`)
  return found?.vg
}
