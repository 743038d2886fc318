import { activateLvs, type Request } from '../../activation/activate.ts'
import { kernel, screen } from '../../activation/destinations.ts'
import { installedPrograms, type Run } from '../../activation/load/programs.ts'
import { withVgLock } from '../../activation/load/vg-lock.ts'
import { ACTIVATION_MODES, type ActivationMode } from '../../activation/policy/missing.ts'
import { vgRefusal } from '../../activation/policy/refusals.ts'
import { Failure } from '../../base/failure.ts'
import { Status, worse } from '../../base/status.ts'
import type { VolumeGroup } from '../../metadata/model/volume-group.ts'
import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import { scan } from '../../metadata/scan/scan.ts'
import type { Context } from './context.ts'
import { isTest, usesMapper } from './modes.ts'
import { isForeign } from './ownership.ts'

/** Throws a Failure unless this command may activate, or is only to show what it would load. */
export function assertMayActivate(context: Context): void {
  if (context.machine.kind !== 'host' && !isTest(context))
    throw new Failure('Nothing can be activated with --from. Add --test to see the tables.', Status.usage)
}

/** Activates those LVs of a VG that are meant for it and safe. With `--test` it prints their tables instead. */
export async function autoactivate(context: Context, group: FoundVg): Promise<Status> {
  const { out } = context
  assertMayActivate(context)
  try {
    if (!admits(context, group.vg)) return Status.ok
    if (isTest(context)) return await activateLvs(group, requestFor(context, group), screen(group, out))
    if (usesMapper(context)) return await activateUnderLock(context, group)
    out.warn(`VG ${group.vg.name} is not activated, as device-mapper is not to be used.`)
    return Status.ok
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    out.error(`Not activating VG ${group.vg.name}: ${error.message.replace(/\.$/, '')}.`)
    return Status.failed
  }
}

/** False for a VG that is not meant to be activated here. Throws a Failure for one that is, but is not safe. */
function admits(context: Context, vg: VolumeGroup): boolean {
  const reason = reasonToSkip(context, vg)
  if (reason) context.out.verbose(`Passing over VG ${vg.name}: ${reason}.`)
  const refusal = reason ? undefined : vgRefusal(vg)
  if (refusal) throw new Failure(refusal)
  return reason === undefined
}

function reasonToSkip(context: Context, vg: VolumeGroup): string | undefined {
  if (vg.flags.has('EXPORTED')) return 'it is exported'
  if (isForeign(vg, context)) return `it belongs to the system ID ${vg.owner}`
  if (vg.shared || vg.flags.has('CLUSTERED')) return 'it is shared with other hosts, and needs their locks'
  return vg.flags.has('NOAUTOACTIVATE') ? 'its autoactivation is off' : undefined
}

function activateUnderLock(context: Context, scanned: FoundVg): Promise<Status> {
  const { settings, out } = context
  const run = installedPrograms(context.env)
  const locking = {
    run,
    folder: settings.get('global/locking_dir'),
    wait: settings.get('global/wait_for_locks'),
    goingWithout: (reason: string) => out.verbose(`VG ${scanned.vg.name} is not locked: ${reason}.`),
  }
  return withVgLock(scanned.vg.name, locking, async () => {
    const group = await reread(scanned)
    return admits(context, group.vg) ? load(context, group, requestFor(context, scanned), run) : Status.ok
  })
}

async function load(context: Context, group: FoundVg, request: Request, run: Run): Promise<Status> {
  const { settings, out, invocation } = context
  let linking: Status = Status.ok
  const destination = kernel(group, {
    run,
    settings,
    files: request.files,
    waitForUdev: !invocation.options.has('noudevsync'),
    warn: message => out.warn(message),
    fail(message) {
      out.error(message)
      linking = Status.failed
    },
  })
  const status = await activateLvs(group, request, destination)
  const active = group.vg.lvs.filter(lv => lv.visible && destination.isActive(lv))
  out.notice(`${active.length} logical volume(s) in volume group "${group.vg.name}" now active`)
  return worse(status, linking)
}

/** The VG as its disks have it now. lvm2 may have changed it since the scan, and lvmetad may be behind. */
async function reread(group: FoundVg): Promise<FoundVg> {
  const devices = group.pvs().flatMap(({ device }) => device ?? [])
  for (const { source } of devices) source.forget?.()
  const { groups } = await scan({ devices })
  const fresh = groups.find(({ vg }) => vg.id === group.vg.id)
  if (!fresh || fresh.vg.seqno < group.vg.seqno) throw new Failure('its metadata is no longer on its PVs')
  return fresh
}

function requestFor(context: Context, { placement }: FoundVg): Request {
  const { settings, out, machine, invocation } = context
  const mayUseDuplicates = settings.get('devices/allow_changes_with_duplicate_pvs')
  return {
    settings,
    out,
    files: machine.files,
    mode: activationMode(context),
    ignoreSkipFlag: invocation.options.has('ignoreactivationskip'),
    duplicatePvs: placement && !mayUseDuplicates ? placement.duplicatePvs : new Set(),
  }
}

function activationMode({ invocation: { options }, settings }: Context): ActivationMode {
  const asked = options.has('partial')
    ? 'partial'
    : (options.last('activationmode') ?? settings.get('activation/activation_mode'))
  const mode = ACTIVATION_MODES.find(known => known === asked)
  if (!mode) throw new Failure(`the activation mode "${asked}" is none of ${ACTIVATION_MODES.join(', ')}`)
  return mode
}
