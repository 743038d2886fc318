import { shellWord } from '../../base/shell-word.ts'
import type { Timeline } from '../../history/timeline.ts'
import type { Version } from '../../history/version.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'
import type { Context } from '../support/context.ts'
import { isForeign } from '../support/ownership.ts'
import { survey } from './survey.ts'

/** The options that choose what is read, which the next command needs as well. */
const SOURCE_OPTIONS = ['from', 'devices', 'devicesfile', 'config'] as const

/**
 * The command that saves a version, and the one that restores it.
 * @param shadowed The version, if a later one has its seqno, so that `--seqno` cannot name it.
 */
export async function restoreCommands(
  context: Context,
  timeline: Timeline,
  vg: VolumeGroup,
  shadowed: Version | undefined,
): Promise<string[]> {
  const { options } = context.invocation
  const source = SOURCE_OPTIONS.flatMap(name => options.all(name).flatMap(value => [`--${name}`, value]))
  if (options.has('allow-outside-files')) source.push('--allow-outside-files')
  const namesakes = (await survey(context)).timelines.filter(({ name }) => name === timeline.name)
  const name = namesakes.length === 1 && /^\w[\w.+-]*$/.test(timeline.name) ? timeline.name : timeline.id
  const ring = shadowed?.copies.find(copy => copy.ring)?.ring
  const kept = ring ? undefined : shadowed?.copies.find(copy => copy.path)?.path
  const file = kept ?? `${name.replace(/[^\w.+-]/g, '_')}-${vg.seqno}.vg`

  const place =
    ring && `mda_offset=${ring.area.start} mda_size=${ring.area.size} metadata_offset=${ring.area.start + ring.offset}`
  const save = place
    ? ['pvck', '--dump', 'metadata_search', '--settings', place, '-f', file, ring.device.name]
    : ['vgcfgbackup', ...(isForeign(vg, context) ? ['--foreign'] : []), '--seqno', `${vg.seqno}`, '-f', file, name]
  // lvm2 restores a VG with a thin pool only by force, whatever is being brought back.
  const force = vg.lvs.some(lv => lv.as('thin-pool')) ? ['--force'] : []
  const restore = ['vgcfgrestore', ...force, '-f', file, ...(vg.name.startsWith('-') ? ['--'] : []), vg.name]
  return (kept ? [restore] : [['lvmlens', ...save, ...source], restore]).map(words => words.map(shellWord).join(' '))
}
