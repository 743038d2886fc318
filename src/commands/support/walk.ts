import { Failure } from '../../base/failure.ts'
import { Status, worse } from '../../base/status.ts'
import type { Live } from '../../live/live.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'
import { emptySources } from '../../metadata/scan/empty-sources.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import type { Inventory } from '../../metadata/scan/inventory.ts'
import type { Problem } from '../../metadata/scan/problem.ts'
import type { Subject } from '../../output/log-fields.ts'
import type { Context } from './context.ts'
import { isForeign } from './ownership.ts'

/** Which of the VGs that are normally passed over a command takes. */
export interface Access {
  readonly exported?: boolean
  /** Foreign VGs that have LVs active on this machine. */
  readonly activeForeign?: boolean
}

/** Called for each object. Throwing nothing and returning nothing is success. */
// biome-ignore lint/suspicious/noConfusingVoidType: most visitors have no status to give
export type Visitor<T> = (item: T) => Status | void

/** One command's way through the VGs, LVs or PVs: it warns of what the scan found, and keeps the worst status. */
export class Walk {
  status: Status = Status.ok
  private visited: Subject | undefined

  private constructor(
    readonly context: Context,
    readonly inventory: Inventory,
    readonly live: Live,
    private readonly access: Access,
  ) {}

  static async begin(context: Context, access: Access = {}): Promise<Walk> {
    context.out.begin()
    const found = await context.inventory()
    const empty = emptySources(found)
    const explained = empty.flatMap(source => source.problems)
    const orphans = found.orphans.filter(pv => !explained.some(({ device }) => device === pv.device))
    const walk = new Walk(context, { ...found, orphans }, await context.live(), access)
    walk.warnOf(found.problems.filter(problem => !explained.includes(problem)))
    for (const { message, isHarmless } of empty) {
      if (isHarmless) context.out.warn(message)
      else walk.fail(message)
    }
    return walk
  }

  fail(message: string, status: Status = Status.failed): Status {
    this.context.out.error(message)
    return this.note(status)
  }

  /** Does work whose Failure is to cost only the object in hand. */
  attempt(work: () => void): Status {
    try {
      work()
      return Status.ok
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      return this.fail(error.message)
    }
  }

  note(status: Status): Status {
    this.status = worse(this.status, status)
    return status
  }

  /** Does some work on one object, and enters its outcome in the command log. */
  visit<T>(item: T, subject: (item: T) => Subject, visitor: Visitor<T>): Status {
    const { out } = this.context
    if (!out.isLogging) return this.note(visitor(item) ?? Status.ok)
    const [outer, inner] = [this.visited, subject(item)]
    this.visited = inner
    out.about(inner)
    const status = visitor(item) ?? Status.ok
    out.about(inner)
    out.status(status)
    this.visited = outer
    out.about(outer)
    return this.note(status)
  }

  warnOf(problems: readonly Problem[]): void {
    const { out, settings } = this.context
    for (const { kind, message } of problems)
      if (kind !== 'pv-larger-than-device' || settings.get('metadata/check_pv_device_sizes')) out.warn(message)
  }

  /** Warns of a VG's problems. Gives the reason why this command must leave the VG alone, if it must. */
  open(group: FoundVg): string | undefined {
    const { vg } = group
    this.context.out.about(vgSubject(vg))
    const foreign = isForeign(vg, this.context) && !this.context.invocation.options.has('foreign')
    // A host is not expected to see all the PVs of another's VG.
    this.warnOf(group.problems().filter(({ kind }) => !foreign || kind !== 'missing-pv'))
    return (
      this.sharedBar(vg) ?? (foreign ? this.foreignBar(vg) : undefined) ?? this.clusteredBar(vg) ?? this.exportedBar(vg)
    )
  }

  private sharedBar(vg: VolumeGroup): string | undefined {
    const { invocation, settings, machine } = this.context
    if (
      !vg.shared ||
      machine.kind === 'files' ||
      invocation.options.has('shared') ||
      settings.get('global/use_lvmlockd')
    )
      return undefined
    return `VG ${vg.name} is shared through ${vg.lockType}, and lvmlockd is not in use; --shared shows it.`
  }

  private foreignBar(vg: VolumeGroup): string | undefined {
    const { out, settings } = this.context
    const bar = `VG ${vg.name} belongs to the system ID ${vg.owner}, and this host has ${settings.systemId ?? 'none'}; --foreign shows it.`
    if (vg.lvs.some(lv => lv.visible && this.live.isActive(lv))) {
      out.warn(`VG ${vg.name} belongs to the system ID ${vg.owner}, yet has LVs active here. Its data is at risk.`)
      return this.access.activeForeign ? undefined : bar
    }
    if (settings.systemId === undefined) out.error(bar)
    return bar
  }

  private clusteredBar(vg: VolumeGroup): string | undefined {
    if (!vg.flags.has('CLUSTERED') || this.context.machine.kind === 'files') return undefined
    const bar = `VG ${vg.name} is clustered through clvmd, which lvm2 no longer has.`
    this.context.out.warn(bar)
    return bar
  }

  private exportedBar(vg: VolumeGroup): string | undefined {
    return vg.flags.has('EXPORTED') && !this.access.exported ? `Volume group ${vg.name} is exported` : undefined
  }
}

export const vgSubject = ({ name, id }: VolumeGroup): Subject => ({ type: 'vg', name, id })

export const ORPHANS_SUBJECT: Subject = { type: 'orphan', name: 'lvm2' }
