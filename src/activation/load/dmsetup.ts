import { Failure } from '../../base/failure.ts'
import type { TargetLine } from '../../machine/device-mapper.ts'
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
  ) {}

  list(): MappedInfo[] {
    return parseInfo(this.call('list the mapped devices', ['info', '-c']))
  }

  info(name: string): MappedInfo {
    const [info] = parseInfo(this.call(`find ${name}`, ['info', '-c', '--', name]))
    if (!info) throw new Failure(`dmsetup does not describe ${name}`)
    return info
  }

  report(kind: 'table' | 'status', name: string): readonly TargetLine[] {
    const text = this.call(`read the ${kind} of ${name}`, [kind, '--noflush', '--', name])
    // The lines of a single device come without its name.
    return parseTargets(text.replace(/^(?=.)/gm, `${name}: `)).get(name) ?? []
  }

  create({ name, uuid, readOnly, linked, minor, readAhead }: Mapping, table: readonly string[]): void {
    const options = [
      ['--uuid', uuid],
      readOnly ? ['--readonly'] : [],
      minor === undefined ? [] : ['--minor', String(minor)],
      readAhead ? readAheadOption(readAhead) : [],
      // Of lvm2's udev flags for hidden devices, dmsetup can set only the one that stops the link.
      this.udevOptions(linked),
    ]
    this.call(`load ${name}`, ['create', ...options.flat(), '--', name], `${table.join('\n')}\n`)
  }

  remove({ name, linked }: Mapping): void {
    this.call(`remove ${name}`, ['remove', '--retry', ...this.udevOptions(linked), '--', name])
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
