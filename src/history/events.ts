import { beginning, changesBetween } from './changes.ts'
import { type Deed, type Reading, read, type Version } from './version.ts'
import { removedVolumes } from './volumes.ts'
import type { SizeInWords } from './words.ts'

/** A step in a VG's history. */
export interface Event extends Deed {
  /** Undefined for the VG's end. */
  readonly version: Version | undefined
  /** The version that the changes are counted from. */
  readonly previous: Version | undefined
  /** How many versions just before this one are lost. */
  readonly lost: number
  readonly changes: readonly string[]
  readonly removesLvs: boolean
}

/** Goes through a VG's versions, with no more than two of them in memory. */
export async function eventsOf(versions: readonly Version[], gone: boolean, size: SizeInWords): Promise<Event[]> {
  const events: Event[] = []
  let last: Reading | undefined
  for (const version of versions) {
    const reading = await read(version)
    if (!reading) continue
    // vgcreate archives an empty VG with seqno 0, which was never on a disk.
    if (version.seqno > 0) {
      const previous = events.at(-1)?.version
      const before = previous && last?.vg
      const lost = Math.max(0, version.seqno - (previous?.seqno ?? 0) - 1)
      const changes = before ? changesBetween(before, reading.vg, size) : [beginning(reading.vg)]
      const removesLvs = before !== undefined && removedVolumes(before, reading.vg).length > 0
      // Parts of a string keep the whole text alive.
      events.push({ version, previous, lost, removesLvs, ...structuredClone({ changes, ...makerOf(reading, last) }) })
    }
    last = reading
  }
  if (gone && last && events.length > 0) events.push(ending(last, events.at(-1)?.version))
  return events
}

function makerOf({ vg, written, backedUp, indexes }: Reading, last: Reading | undefined): Deed {
  // One command can commit several times, and archives only the first of the versions that it replaces.
  const follows = last && (vg.seqno === last.vg.seqno + 1 || last.indexes.some(index => indexes.includes(index + 1)))
  const told = (follows ? last.replaced : undefined) ?? backedUp
  return { ...(written ?? told), command: written?.command ?? told?.command }
}

function ending({ vg, replaced }: Reading, previous: Version | undefined): Event {
  const removed = /^\S*(?:lvm )?vg(?:remove|merge)\b/.test(replaced?.command ?? '')
  const changes = [removed ? `removed VG ${vg.name}` : `VG ${vg.name} is on no PV that can be seen now`]
  return { ...(removed ? replaced : {}), version: undefined, previous, lost: 0, changes, removesLvs: false }
}

/** The versions before and after each command that removed LVs. Those in between are half done, and unfit to restore. */
export function removals(events: readonly Event[]): { before: Version; after: Version }[] {
  const commands: Event[][] = []
  for (const event of events) {
    const running = event.continues && event.lost === 0 ? commands.at(-1) : undefined
    if (running) running.push(event)
    else commands.push([event])
  }
  return commands.flatMap(steps => {
    const [before, after] = [steps[0]?.previous ?? steps[0]?.version, steps.at(-1)?.version]
    return before && after && steps.some(step => step.removesLvs) ? { before, after } : []
  })
}
