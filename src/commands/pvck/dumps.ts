import { Failure } from '../../base/failure.ts'
import { Status } from '../../base/status.ts'
import { readBackupFile } from '../../metadata/backup/folders.ts'
import { asRingText } from '../../metadata/backup/format.ts'
import type { Region } from '../../metadata/disk/label.ts'
import { type Area, inspectArea, inspectPointers, saveArea, unreadableArea } from './area.ts'
import { boundsOf, type Inspection } from './inspection.ts'
import { inspectLabel } from './label.ts'
import { areaToSearch } from './search.ts'
import type { DumpSettings } from './settings.ts'
import { inspectText, listTexts } from './texts.ts'

type Dump = (pv: Inspection, settings: DumpSettings) => Promise<Status>

export const dumps: Readonly<Record<string, Dump>> = {
  async headers(pv) {
    const { first, second } = await inspectLabel(pv)
    if (!first) return withoutAreas(pv)
    const sums = new Set<number>()
    for (const region of second ? [first, second] : [first]) {
      const { pointer } = await inspectCommitted(pv, region)
      if (pointer?.checksum) sums.add(pointer.checksum)
    }
    if (sums.size > 1) pv.remark('mdas have different raw_locn[0].checksum values')
    return pv.verdict()
  },

  metadata: ofChosenArea(async (pv, area) => {
    const pointer = inspectPointers(pv, area)
    const found = pointer && (await inspectText(pv, area, pointer))
    if (!found) return
    pv.print(found.summary)
    pv.deliver(found.text)
  }),

  metadata_all: ofChosenArea(async (pv, area, settings) => {
    const { region } = area
    if (!inspectPointers(pv, area)) return
    if (pv.holds(region)) await listTexts(pv, boundsOf(region), settings)
    else pv.fault(unreadableArea(region))
  }),

  metadata_area: ofChosenArea(async (pv, { region }) => {
    if (pv.file === undefined) throw new Failure('A metadata area is not text, so name a file for it with --file.')
    await saveArea(pv, region)
  }),

  async metadata_search(pv, settings) {
    const area = areaToSearch(pv, await inspectLabel(pv), settings)
    const region = { offset: BigInt(area.start), size: BigInt(area.size) }
    if (!pv.holds(region)) {
      pv.fault(unreadableArea(region))
      return Status.failed
    }
    await listTexts(pv, area, settings)
    return Status.ok
  },

  async backup_to_raw(pv, { backupFile }) {
    if (backupFile === undefined) throw new Failure('Name the backup with --settings backup_file=PATH.')
    pv.deliver(Buffer.from(asRingText(readBackupFile(pv.context.machine.files, backupFile))))
    return Status.ok
  },
}

/** Checks an area's header and the text that it points at. */
export async function inspectCommitted(pv: Inspection, region: Region) {
  const area = await inspectArea(pv, region)
  const pointer = area && inspectPointers(pv, area)
  const found = area && pointer && (await inspectText(pv, area, pointer))
  if (found) pv.field(found.summary)
  return { area, pointer }
}

function ofChosenArea(dump: (pv: Inspection, area: Area, settings: DumpSettings) => Promise<void>): Dump {
  return async (pv, settings) => {
    const { first, second } = await inspectLabel(pv)
    if (!first) return withoutAreas(pv)
    const region = settings.areaNumber === 1 ? first : second
    if (!region) pv.fault('second mda not found')
    const area = region && (await inspectArea(pv, region))
    if (area) await dump(pv, area, settings)
    return pv.verdict()
  }
}

/** For lvm2 this is success, even where there is no label at all. */
function withoutAreas(pv: Inspection): Status {
  pv.print('zero metadata copies')
  return Status.ok
}
