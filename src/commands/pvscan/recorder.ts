import { Failure } from '../../base/failure.ts'
import { Status, worse } from '../../base/status.ts'
import type { OnlineFiles } from '../../boot/online.ts'
import type { Attendance } from '../../lvmetad-client/announce.ts'
import { NOT_FOUND } from '../../machine/selection/select.ts'
import type { Inventory } from '../../metadata/scan/inventory.ts'
import { newestCopy } from '../../metadata/scan/newest-copy.ts'
import { isPv, type PvRecord } from '../../metadata/scan/read-devices.ts'
import type { Context } from '../support/context.ts'
import { isTest } from '../support/modes.ts'
import { wantsLvmetad } from '../support/wants-lvmetad.ts'
import { attendanceInFiles, combined, reasonToIgnore } from './arrivals.ts'
import { type NamedDevice, readNamed, scanAfresh } from './devices.ts'
import { listLvs, listVg } from './listing.ts'

/** One command's work: notes the devices that have come and gone, and acts on the VGs that are then complete. */
export class Recorder {
  private status: Status = Status.ok
  /** For each VG that this command is to activate, one of its PVs. A name may be ambiguous. */
  private readonly claimed: PvRecord[] = []
  private readonly activates: boolean
  private readonly checks: boolean
  private readonly tellsDaemon: boolean

  constructor(
    private readonly context: Context,
    private readonly online: OnlineFiles,
  ) {
    const { options } = context.invocation
    const isEnabled = context.settings.get('global/event_activation')
    const isPassingChoice = options.has('devices') || options.has('devicesfile')
    this.activates = isEnabled && options.has('activate')
    this.checks = this.activates || (isEnabled && options.has('checkcomplete'))
    this.tellsDaemon = options.has('cache') && !isTest(context) && !isPassingChoice && wantsLvmetad(context)
  }

  async recordAll(): Promise<Status> {
    this.online.clear()
    this.online.outdateHints()
    const refilled = this.tellsDaemon ? await (await import('./daemon.ts')).refillDaemon(this.context) : undefined
    const inventory = refilled ?? (await scanAfresh(this.context))
    for (const { message } of inventory.problems) this.context.out.warn(message)
    const passedOver = new Set(inventory.duplicates.map(pv => pv.device))
    for (const record of inventory.records.filter(isPv))
      if (!passedOver.has(record.device)) this.attempt(() => this.arrive(record, undefined))
    return this.activateClaimed(inventory)
  }

  async recordNamed(names: string[]): Promise<Status> {
    const devices = await readNamed(this.context, names, this.online)
    this.online.outdateHints()
    const told = this.tellsDaemon
      ? await (await import('./daemon.ts')).tellDaemon(this.context, devices, this.checks)
      : undefined
    for (const device of devices) {
      const { record } = device
      for (const { problem } of record ? [record, ...record.areas] : [])
        if (problem) this.context.out.warn(problem.message)
      const { attendance, leftVg } = told?.get(device) ?? {}
      this.attempt(() => (record && isPv(record) ? this.arrive(record, attendance) : this.depart(device, leftVg)))
    }
    return this.activateClaimed()
  }

  private depart({ name, number, record, excluded }: NamedDevice, leftVg: string | undefined): void {
    if (number) this.online.removeDevice(number)
    if (leftVg !== undefined) this.online.release(leftVg)
    // As in lvm2, a device that is not there gets a word on stderr, and is no failure.
    if (excluded === NOT_FOUND.excluded) this.context.out.error(`Device ${name} not found, so it counts as gone.`)
    else this.say(record ? `${name} not an lvm device.` : `${name} excluded: ${excluded}.`)
  }

  private arrive(record: PvRecord, fromDaemon: Attendance | undefined): void {
    const ignored = reasonToIgnore(this.context, record)
    if (ignored) this.say(`PV ${record.device.name} ${ignored}.`)
    else this.admit(record, fromDaemon)
  }

  private admit(record: PvRecord, fromDaemon: Attendance | undefined): void {
    const { context, online } = this
    const { options } = context.invocation
    const { name, number } = record.device
    const vg = newestCopy(record)
    if (!vg) this.say(`PV ${name} has no VG metadata.`)
    if (options.has('cache')) {
      if (!number) throw new Failure(`${name} lies in an image, and only a device can be online.`)
      online.add({ id: record.label.pvId, number, device: name, vgName: vg?.name })
    }
    const attendance = this.checks ? combined(attendanceInFiles(online, record), fromDaemon) : undefined
    const lists = options.has('listvg') || options.has('listlvs')
    if (this.checks) this.say(`PV ${name} online, ${describe(attendance)}.`)
    else if (!lists) this.say(`PV ${name} online.`)

    if (lists) listVg(context, online, record, attendance)
    if (options.has('listlvs') && vg) listLvs(context, vg, record.label.pvId, attendance)
    if (options.has('listlvs') && !vg) this.say('Cannot list LVs from device without metadata.')
    if (this.activates && attendance?.absent.length === 0) this.claim(attendance.vgName, record)
  }

  private claim(vgName: string, record: PvRecord): void {
    const isOurs = this.online.claim(vgName)
    if (isOurs) this.claimed.push(record)
    this.say(`VG ${vgName} ${isOurs ? 'run' : 'skip'} autoactivation.`)
  }

  /** Activation goes by a whole scan: only that shows the newest metadata, and any duplicate of a PV. */
  private async activateClaimed(scanned?: Inventory): Promise<Status> {
    if (this.claimed.length === 0) return this.status
    const { groups } = scanned ?? (await scanAfresh(this.context))
    const { autoactivate } = await import('../support/autoactivate.ts')
    for (const { label, device } of this.claimed) {
      const group = groups.find(({ placement }) => placement?.members.has(label.pvId))
      if (group) this.status = worse(this.status, await autoactivate(this.context, group))
      else this.fail(new Failure(`${device.name} is no longer in a VG, so nothing is activated for it.`))
    }
    return this.status
  }

  /** One bad device does not stop the others. */
  private attempt(work: () => void): void {
    try {
      work()
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      this.fail(error)
    }
  }

  private fail({ message, status }: Failure): void {
    this.context.out.error(message)
    this.status = worse(this.status, status)
  }

  /** udev ignores a program that prints anything but variables. */
  private say(message: string): void {
    const { out, invocation } = this.context
    if (invocation.options.has('udevoutput')) out.verbose(message)
    else out.notice(`pvscan[${process.pid}] ${message}`)
  }
}

function describe(attendance: Attendance | undefined): string {
  if (!attendance) return 'VG unknown'
  const { vgName, absent } = attendance
  return absent.length > 0 ? `VG ${vgName} incomplete (need ${absent.length})` : `VG ${vgName} is complete`
}
