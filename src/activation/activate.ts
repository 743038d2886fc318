import { Failure } from '../base/failure.ts'
import type { Files } from '../base/files.ts'
import { Status } from '../base/status.ts'
import type { Settings } from '../config/settings.ts'
import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { FoundVg } from '../metadata/scan/found-vg.ts'
import type { Output } from '../output/output.ts'
import type { Mapping } from './mapping.ts'
import { Planner } from './plan/planner.ts'
import { planOptions } from './plan-options.ts'
import { reasonToSkip, topLvs } from './policy/choice.ts'
import { type Circumstances, lvRefusals } from './policy/refusals.ts'

export interface Request extends Circumstances {
  readonly settings: Settings
  readonly files: Files
  readonly out: Pick<Output, 'verbose' | 'error'>
  readonly ignoreSkipFlag: boolean
}

/** Where the tables go: into the kernel, or onto the screen. */
export interface Destination {
  isActive(lv: LogicalVolume): boolean
  /** Takes a device with all that it needs. Throws a Failure if it cannot. */
  bring(top: Mapping): void | Promise<void>
}

/** Plans each LV of a VG that should be active, and hands it over. One that is refused or fails stops no other. */
export async function activateLvs(group: FoundVg, request: Request, destination: Destination): Promise<Status> {
  const { settings, out } = request
  const planner = new Planner(planOptions(group, settings, request.files))
  const refusalOf = await lvRefusals(group, request)
  let status: Status = Status.ok
  for (const lv of topLvs(group.vg)) {
    const reason = destination.isActive(lv) ? 'it is active' : reasonToSkip(lv, settings, request.ignoreSkipFlag)
    if (reason) {
      out.verbose(`Passing over ${lv.fullName}: ${reason}.`)
      continue
    }
    try {
      const refusal = refusalOf(lv)
      if (refusal) throw new Failure(refusal)
      await destination.bring(planner.device(lv))
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      const names = (lv.isVirtualOrigin ? [] : [lv]).concat(lv.snapshots.map(({ store }) => store))
      out.error(
        `Not activating ${names.map(({ fullName }) => fullName).join(', ')}: ${error.message.replace(/\.$/, '')}.`,
      )
      status = Status.failed
    }
  }
  return status
}
