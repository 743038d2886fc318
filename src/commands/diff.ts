import { Failure } from '../base/failure.ts'
import { printable } from '../base/printable.ts'
import { Status } from '../base/status.ts'
import { changesBetween } from '../history/changes.ts'
import type { VolumeGroup } from '../metadata/model/volume-group.ts'
import { sizeInWords } from './history/advice.ts'
import { survey, timelineNamed, versionAt } from './history/survey.ts'
import type { Handlers } from './support/context.ts'
import { wantedVg } from './support/names.ts'

export const handlers: Handlers<'diff'> = {
  async compare(context) {
    const [word = '', first = '', second = ''] = context.invocation.positionals
    const [name, from, to] = [wantedVg(context, word), seqnoIn(first), seqnoIn(second)]
    const timeline = timelineNamed(await survey(context), name)
    const load = async (seqno: number): Promise<VolumeGroup> => {
      const vg = await versionAt(context, timeline, seqno)
      if (!vg) throw timeline.lacks(seqno)
      return vg
    }
    const changes = changesBetween(await load(from), await load(to), sizeInWords(context))
    for (const change of changes) context.out.print(printable(change))
    return Status.ok
  },
}

function seqnoIn(word: string): number {
  if (/^\d+$/.test(word)) return Number(word)
  throw new Failure(`${word} is no seqno. Give one of the numbers that history shows.`, Status.usage)
}
