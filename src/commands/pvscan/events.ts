import { Failure } from '../../base/failure.ts'
import { Status } from '../../base/status.ts'
import { type Folder, folderOnDisk, scratchFolder } from '../../boot/folder.ts'
import { OnlineFiles } from '../../boot/online.ts'
import type { Context } from '../support/context.ts'
import { isTest } from '../support/modes.ts'
import { wantsLvmetad } from '../support/wants-lvmetad.ts'
import { deviceNames } from './devices.ts'
import { Recorder } from './recorder.ts'

const DEFAULT_RUN_DIR = '/run/lvm'

/** Every form of `pvscan --cache`, `--listvg` and `--listlvs`. */
export async function handleEvents(context: Context): Promise<Status> {
  const { invocation } = context
  const names = deviceNames(invocation)
  if (isSwitchedOff(context, names.length > 0)) return Status.ok
  if (invocation.options.has('activate') && context.machine.kind !== 'host')
    (await import('../support/autoactivate.ts')).assertMayActivate(context)
  if (invocation.options.has('background') && (await movedToBackground(context))) return Status.ok
  const recorder = new Recorder(context, new OnlineFiles(runFolder(context)))
  return names.length > 0 ? recorder.recordNamed(names) : recorder.recordAll()
}

/** udev runs its rules whatever lvm.conf says, so it is here that event activation is turned off. */
function isSwitchedOff(context: Context, isEvent: boolean): boolean {
  const { settings, out } = context
  const { options } = context.invocation
  const mode = options.last('autoactivation') ?? 'event'
  if (mode !== 'event') throw new Failure(`--autoactivation takes only "event", not "${mode}".`, Status.usage)
  if (settings.get('global/event_activation')) return false
  if (options.has('udevoutput') && options.has('checkcomplete')) out.write('LVM_EVENT_ACTIVATION=0\n')
  const servesActivation = options.has('cache') && (isEvent || options.has('activate'))
  // The daemon must hear of devices all the same.
  if (!servesActivation || wantsLvmetad(context)) return false
  out.verbose('Doing nothing, since global/event_activation is off.')
  return true
}

/** False in the copy that does the work. */
async function movedToBackground({ invocation, env, machine }: Context): Promise<boolean> {
  const { detach, isDetached, reportStart } = await import('../../lvmetad/daemon/detach.ts')
  if (isDetached(env)) {
    reportStart()
    return false
  }
  // A shell's --from is not among the command's own words.
  await detach(invocation.argv, { ...env, LVMLENS_FROM: machine.origin ?? env.LVMLENS_FROM }, {})
  return true
}

function runFolder(context: Context): Folder {
  const { env, machine, out } = context
  const { options } = context.invocation
  const path = env.LVM_RUN_DIR || (machine.kind === 'host' ? DEFAULT_RUN_DIR : undefined)
  const isTrial = isTest(context)
  if (!options.has('cache')) return scratchFolder()
  if (path !== undefined) return isTrial ? scratchFolder(folderOnDisk(path)) : folderOnDisk(path)
  if (!isTrial && (options.has('vgonline') || !wantsLvmetad(context)))
    out.warn('With --from, arrivals are remembered only if LVM_RUN_DIR names a folder for them.')
  return scratchFolder()
}
