import { Failure } from '../../base/failure.ts'
import { decodeRingHeader, RING_HEADER_BYTES, RING_MAGIC } from '../../metadata/disk/ring.ts'
import { isSound } from '../../metadata/scan/found-pv.ts'
import { isPv, type MetadataArea, type PvRecord } from '../../metadata/scan/read-devices.ts'
import { attempt, readFrom } from '../../ondisk/volume/sources.ts'
import type { Check, Finding, Remedy } from '../finding.ts'
import type { Patient } from '../patient.ts'
import { command } from '../shell.ts'
import { touchedOn } from '../touched.ts'
import { rewriteFrom } from '../wreckage/rewrite.ts'

/** One finding for a PV, however many of its areas are damaged. */
export const checkAreas: Check = async patient => {
  const findings: Finding[] = []
  for (const record of patient.inventory.records.filter(isPv)) {
    const damaged = record.areas.filter(area => !isSound(area))
    if (damaged.length > 0) findings.push(await areaFinding(patient, record, damaged))
  }
  return findings
}

async function areaFinding(patient: Patient, record: PvRecord, damaged: readonly MetadataArea[]): Promise<Finding> {
  const { device, label } = record
  const copy = patient.wreckage.copyListing(label.pvId)
  const isSeen = patient.inventory.groups.some(({ vg }) => vg === copy?.vg)
  const kind = damaged[0]?.problem?.kind
  return {
    kind: kind === 'area-cut-off' || kind === 'bad-area-text' ? kind : 'bad-area-header',
    severity: isSeen || !label.inUse ? 'warning' : 'critical',
    where: device.name,
    vg: copy?.vg,
    problem: damaged.map(area => area.problem?.message).join(' '),
    lvs: touchedOn([copy?.vg.pvs.find(pv => pv.id === label.pvId)]),
    ...(await remedy()),
  }

  async function remedy(): Promise<Remedy> {
    if (damaged.some(area => area.problem?.kind === 'area-cut-off'))
      return { advice: 'The device has shrunk. Give it its old size back.', commands: [] }
    if (!copy) return withoutCopy(record)
    if (!isSeen || !(await areRecognisable(record, damaged))) return rewriteFrom(copy, device, label.pvId)
    return {
      advice: `Rewrite it from the sound copy ${copy.place}.`,
      commands: [command('vgck', ['--updatemetadata'], copy.vg.name)],
    }
  }
}

function withoutCopy({ device, label }: PvRecord): Remedy {
  if (!label.inUse)
    return { advice: 'It is in no VG, so make it anew.', commands: [command('pvcreate', ['-ff'], device.name)] }
  return {
    advice: 'No whole copy of its metadata is left here. For BACKUP_FILE put a backup of its VG from elsewhere.',
    commands: [command('pvck', ['--repair', '--settings', `pv_uuid=${label.pvId}`, '-f', 'BACKUP_FILE'], device.name)],
  }
}

/** vgck rewrites only an area whose header still has its magic number and its own position. */
async function areRecognisable({ device }: PvRecord, damaged: readonly MetadataArea[]): Promise<boolean> {
  for (const { region } of damaged) {
    const bytes = await attempt(readFrom(device.source, Number(region.offset), RING_HEADER_BYTES))
    const header = bytes instanceof Failure ? undefined : decodeRingHeader(bytes)
    if (header?.magic !== RING_MAGIC || header.start !== region.offset) return false
  }
  return true
}
