import { Failure } from '../../base/failure.ts'
import type { Settings } from '../../config/settings.ts'
import { SECTOR } from '../../machine/block-source.ts'
import { Disks } from '../../machine/io/disks.ts'
import type { MetadataCheck } from '../mapping.ts'
import type { Run } from './programs.ts'

interface Checker {
  readonly run: Run
  readonly settings: Settings
  warn(message: string): void
}

/** Has thin_check or cache_check look at the metadata at a path. Throws a Failure if it finds damage. */
export async function checkMetadata({ tool, device }: MetadataCheck, path: string, checker: Checker): Promise<void> {
  const { run, settings, warn } = checker
  const program = settings.get(`global/${tool}_check_executable`)
  if (!program || (await isBlank(path))) return
  const options = settings.get(`global/${tool}_check_options`).filter(Boolean)
  const { result, complaint } = run(program, [...options, path])
  if (result === 'not-installed') warn(`${device.lv.fullName} goes unchecked, as ${program} is not installed.`)
  if (result === 'failed')
    throw new Failure(`${program} does not pass ${device.lv.name} (${complaint}); repair it with lvm2`)
}

/** The kernel formats blank metadata on first use, and the tools would call it damaged. */
async function isBlank(path: string): Promise<boolean> {
  const head = await new Disks().image(path, SECTOR).read(0, SECTOR)
  return head.length === SECTOR && head.every(byte => byte === 0)
}
