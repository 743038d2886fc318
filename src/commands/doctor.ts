import { Status } from '../base/status.ts'
import { examine } from '../doctor/examine.ts'
import type { Finding } from '../doctor/finding.ts'
import type { Patient } from '../doctor/patient.ts'
import { findingLines } from '../doctor/render.ts'
import { findingsSheet } from '../doctor/sheet.ts'
import { backupCopies } from '../doctor/wreckage/copies.ts'
import { surveyWreckage } from '../doctor/wreckage/survey.ts'
import { Live } from '../live/live.ts'
import { emptySources } from '../metadata/scan/empty-sources.ts'
import { readUsage, storedUsage } from '../ondisk/usage.ts'
import type { Context, Handlers } from './support/context.ts'
import { isForeign } from './support/ownership.ts'

export const handlers: Handlers<'doctor'> = {
  async check(context) {
    const { out } = context
    out.begin()
    const patient = await admit(context)
    const findings = await examine(patient)
    const obstacles = obstaclesTo(patient, context)
    for (const obstacle of obstacles) out.error(obstacle)
    show(findings, context)

    if (findings.some(({ severity }) => severity === 'critical')) return Status.foundCritical
    if (obstacles.length > 0 || (await context.devices()).warnings.length > 0) return Status.failed
    return findings.length > 0 ? Status.foundWarning : Status.ok
  },
}

async function admit(context: Context): Promise<Patient> {
  const { machine, settings, out } = context
  const inventory = await context.inventory()
  const mapper = context.mapper()
  const groups = inventory.groups.filter(({ vg }) => !isForeign(vg, context))
  const onDisk = groups.filter(group => group.placement)
  const readings = await readUsage(onDisk, await context.live())
  const backups = () => backupCopies(machine.files, settings.get('backup/backup_dir'))
  const stored = storedUsage(readings, message => out.verbose(message))
  const wreckage = await surveyWreckage(inventory, backups)
  return { inventory, groups, mapper, live: new Live(mapper, stored), readings, wreckage }
}

/** What kept part of the source from being looked at. Silence would pass it for healthy. */
function obstaclesTo({ inventory, wreckage }: Patient, { machine }: Context): string[] {
  const { records, groups, problems } = inventory
  if (machine.kind !== 'host' && records.length + groups.length + problems.length === 0)
    return ['This source holds neither disks nor backups of metadata.']
  const explained = new Set(wreckage.wrecks.map(({ record }) => record.device.image))
  const empty = emptySources({ ...inventory, records: records.filter(({ device }) => !explained.has(device.image)) })
  const faulty = empty.filter(source => !source.isHarmless)
  const unreadable = problems.filter(({ kind }) => kind === 'unreadable-device')
  return [...new Set([...unreadable, ...wreckage.failures, ...faulty].map(({ message }) => message))]
}

function show(findings: readonly Finding[], { out }: Context): void {
  const { format } = out.style
  if (format !== 'basic' && format !== 'table') out.show({ toSheet: () => findingsSheet(findings, format) })
  else if (findings.length > 0) out.write(`${findingLines(findings, out.colours()).join('\n')}\n`)
}
