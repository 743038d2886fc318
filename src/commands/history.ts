import { Failure } from '../base/failure.ts'
import { printable } from '../base/printable.ts'
import { Status } from '../base/status.ts'
import { wrap } from '../base/wrap.ts'
import { type Event, eventsOf } from '../history/events.ts'
import type { Timeline } from '../history/timeline.ts'
import { emptySources } from '../metadata/scan/empty-sources.ts'
import { terminalWidth } from '../output/terminal-width.ts'
import { type Advice, adviceOn, inProse, sizeInWords } from './history/advice.ts'
import { historySheet, recoverySheet } from './history/sheets.ts'
import { survey, timelinesNamed } from './history/survey.ts'
import { historyTable } from './history/table.ts'
import type { Context, Handlers } from './support/context.ts'
import { wantedVg } from './support/names.ts'

interface Story {
  readonly timeline: Timeline
  readonly events: readonly Event[]
  readonly advice: readonly Advice[]
}

export const handlers: Handlers<'history'> = {
  async list(context) {
    const { out, invocation } = context
    const { format } = out.style
    const forPeople = format === 'table' || (format === 'basic' && !invocation.options.has('reportformat'))
    if (!forPeople) out.beginSection()
    const stories: Story[] = []
    for (const timeline of await chosenTimelines(context)) {
      const events = await eventsOf(await timeline.versions(), !timeline.current, sizeInWords(context))
      if (events.length > 0) stories.push({ timeline, events, advice: await adviceOn(context, timeline, events) })
    }
    if (forPeople) out.write(stories.map(story => `${told(context, story).join('\n')}\n`).join('\n'))
    else report(context, stories)
    return Status.ok
  },
}

async function chosenTimelines(context: Context): Promise<readonly Timeline[]> {
  const [word] = context.invocation.positionals
  const name = word === undefined ? undefined : wantedVg(context, word)
  const found = await survey(context)
  const [empty] = found.timelines.length === 0 ? emptySources(found.today) : []
  if (empty) throw new Failure(empty.message)
  if (name === undefined) return found.timelines
  const named = timelinesNamed(found, name)
  if (named.length === 0) throw new Failure(`Volume group "${name}" not found`)
  return named
}

function told({ out, env }: Context, { timeline, events, advice }: Story): string[] {
  const width = Math.max(terminalWidth(env), 40)
  const paragraphs = advice.flatMap(one => [
    '',
    ...inProse(one).flatMap(({ text, lines = [] }) => [
      ...wrap(printable(text), width, '  '),
      ...lines.map(line => `  ${printable(line)}`),
    ]),
  ])
  const title = out.colours().bold(printable(`VG ${timeline.name} (${timeline.id})`))
  return [title].concat(historyTable(events, out.style.times, width), paragraphs)
}

function report({ out }: Context, stories: readonly Story[]): void {
  const rows = stories.flatMap(({ timeline, events }) => events.map(event => [timeline, event] as const))
  out.beginSection()
  out.show({ toSheet: () => historySheet(rows, out.style) })
  // A CSV file has one table.
  if (out.style.format !== 'csv')
    out.show({
      toSheet: () =>
        recoverySheet(
          stories.flatMap(story => story.advice),
          out.style,
        ),
    })
}
