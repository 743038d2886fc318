import { Failure } from '../../base/failure.ts'
import type { Files } from '../../base/files.ts'
import type { TargetLine } from '../../machine/device-mapper.ts'
import type { DeviceNumber } from '../../machine/machine.ts'
import { type MappedInfo, parseInfo, parseTargets } from '../../machine/mapper/dmsetup-text.ts'
import type { Mapping, ReadAhead } from '../mapping.ts'
import type { Run } from './programs.ts'

export interface UdevUse {
  /** Whether to wait until udev has dealt with each device. */
  readonly sync: boolean
  /** Whether udev makes the nodes and links. */
  readonly rules: boolean
  /** Whether dmsetup makes any node that udev did not. */
  readonly verify: boolean
}

/** The kernel's device-mapper, as it is at each call. */
export class Dmsetup {
  constructor(
    private readonly run: Run,
    private readonly udev: UdevUse,
    private readonly files: Files,
  ) {}

  list(): MappedInfo[] {
    return parseInfo(this.call('list the mapped devices', ['info', '-c']))
  }

  report(kind: 'table' | 'status', name: string): readonly TargetLine[] {
    const text = this.call(`read the ${kind} of ${name}`, [kind, '--noflush', '--', name])
    // The lines of a single device come without its name.
    return parseTargets(text.replace(/^(?=.)/gm, `${name}: `)).get(name) ?? []
  }

  create({ name, uuid, readOnly, linked, minor, readAhead }: Mapping, table: readonly string[]): DeviceNumber {
    const options = [
      ['--uuid', uuid],
      readOnly ? ['--readonly'] : [],
      minor === undefined ? [] : ['--major', String(this.major()), '--minor', String(minor)],
      readAhead ? readAheadOption(readAhead) : [],
      // Of lvm2's udev flags for hidden devices, dmsetup can set only the one that stops the link.
      this.udevOptions(linked),
    ]
    // With -v -c it describes the new device, which saves a second call for its number.
    const args = ['create', '-v', '-c', ...options.flat(), '--', name]
    const [created] = parseInfo(this.call(`load ${name}`, args, `${table.join('\n')}\n`))
    if (!created) throw new Failure(`dmsetup does not tell the number of ${name}`)
    return created
  }

  remove({ name, linked }: Mapping): void {
    this.call(`remove ${name}`, ['remove', '--retry', ...this.udevOptions(linked), '--', name])
  }

  /** The kernel picks it anew at each boot, so the one in an LV's metadata does not count. */
  private major(): number {
    const [, major] = /^ *(\d+) device-mapper$/m.exec(this.files.read('/proc/devices')?.toString() ?? '') ?? []
    if (major === undefined) throw new Failure('/proc/devices does not list device-mapper')
    return Number(major)
  }

  private udevOptions(linked: boolean): string[] {
    const { sync, rules, verify } = this.udev
    return [
      !sync && '--noudevsync',
      !(rules && linked) && '--noudevrules',
      (verify || !rules) && '--verifyudev',
    ].filter(option => option !== false)
  }

  private call(purpose: string, args: readonly string[], text = ''): string {
    const { result, stdout, complaint } = this.run('dmsetup', ['--manglename', 'none', ...args], { text })
    if (result === 'not-installed') throw new Failure('dmsetup is not installed')
    if (result === 'failed') throw new Failure(`dmsetup could not ${purpose} (${complaint})`)
    return stdout
  }
}

function readAheadOption({ sectors, atLeast }: ReadAhead): string[] {
  if (sectors === 0) return atLeast ? [] : ['--readahead', 'none']
  return ['--readahead', `${atLeast ? '+' : ''}${sectors}`]
}
