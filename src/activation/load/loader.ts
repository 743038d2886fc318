import { Failure } from '../../base/failure.ts'
import { dmUuid, knownDmUuids } from '../../live/dm-names.ts'
import type { DeviceNumber } from '../../machine/machine.ts'
import type { MappedInfo } from '../../machine/mapper/dmsetup-text.ts'
import type { LogicalVolume } from '../../metadata/model/logical-volume.ts'
import { isUnusedPool } from '../../metadata/model/parts.ts'
import type { PhysicalVolume } from '../../metadata/model/physical-volume.ts'
import {
  argumentsText,
  type Backing,
  isMapping,
  isReference,
  type Line,
  type Mapping,
  type MetadataCheck,
  stackOf,
  tableText,
} from '../mapping.ts'
import type { Dmsetup } from './dmsetup.ts'

export interface LoaderTools {
  readonly dmsetup: Dmsetup
  numberOf(pv: PhysicalVolume): DeviceNumber
  /** Throws a Failure if the metadata is damaged. */
  check(check: MetadataCheck, device: DeviceNumber): Promise<void>
  warn(message: string): void
}

/** Brings stacks of devices up, each one whole or not at all. It never changes a device that it did not create. */
export class Loader {
  private readonly byUuid: ReadonlyMap<string, MappedInfo>
  private readonly names: ReadonlySet<string>
  /** The devices that stand, made by us or found fit to build on. */
  private readonly standing = new Map<Mapping, DeviceNumber>()
  private readonly created = new Set<string>()
  /** A damaged pool is checked once, and not again for each of its LVs. */
  private readonly failures = new Map<Mapping, Failure>()

  constructor(private readonly tools: LoaderTools) {
    const before = tools.dmsetup.list()
    this.byUuid = new Map(before.map(device => [device.uuid, device]))
    this.names = new Set(before.map(device => device.name))
  }

  isActive(lv: LogicalVolume): boolean {
    const uuids = isUnusedPool(lv) ? [dmUuid(lv, 'tpool')] : knownDmUuids(lv)
    return uuids.some(uuid => this.byUuid.get(uuid)?.liveTable || this.created.has(uuid))
  }

  /** Gives the devices that it created. Throws a Failure, once it has removed them again. */
  async load(top: Mapping): Promise<Mapping[]> {
    const missing = stackOf(top, mapping => this.standing.has(mapping) || this.adopt(mapping))
    for (const mapping of missing) this.assertCreatable(mapping)
    const created: Mapping[] = []
    for (const mapping of missing) {
      try {
        await this.create(mapping, created)
      } catch (error) {
        if (error instanceof Failure) this.failures.set(mapping, error)
        this.undo(created)
        throw error
      }
    }
    for (const { uuid } of created) this.created.add(uuid)
    return created
  }

  private assertCreatable(mapping: Mapping): void {
    const failure = this.failures.get(mapping)
    if (failure) throw failure
    if (this.names.has(mapping.name)) throw new Failure(`the name ${mapping.name} is taken by another device`)
  }

  private async create(mapping: Mapping, created: Mapping[]): Promise<void> {
    const { dmsetup } = this.tools
    const check = mapping.lines[0]?.check
    if (check) await this.tools.check(check, this.numberOf(check.device))
    this.standing.set(mapping, dmsetup.create(mapping, tableText(mapping, this.spell)))
    created.push(mapping)
    this.assertTransaction(mapping, mapping.name)
  }

  /** If the pool and the VG disagree, a thin LV's number may stand for another's data. */
  private assertTransaction({ lv, lines }: Mapping, name: string): void {
    const expected = lines[0]?.transactionId
    if (expected === undefined) return
    const [actual] = this.tools.dmsetup.report('status', name)[0]?.params.split(' ') ?? []
    if (actual !== String(expected))
      throw new Failure(`the pool ${lv.name} reports transaction ${actual}, where the VG expects ${expected}`)
  }

  /** Takes a device that exists already for a part of the stack. Throws a Failure if it is unfit for that. */
  private adopt(mapping: Mapping): boolean {
    const device = mapping.knownUuids.map(uuid => this.byUuid.get(uuid)).find(Boolean)
    if (!device) return false
    const { name } = device
    if (device.suspended || !device.liveTable) throw new Failure(`${name} exists, but is not running`)
    if (device.readOnly && !mapping.readOnly) throw new Failure(`${name} is already active, and read-only`)
    const table = this.tools.dmsetup.report('table', name)
    const agrees = (line: Line, n: number): boolean =>
      table[n]?.target === line.target &&
      table[n].length === line.length &&
      (!liesOnPvs(line) || table[n].params === argumentsText(line, this.spell))
    if (table.length !== mapping.lines.length || !mapping.lines.every(agrees))
      throw new Failure(`${name} is already active, with a table that does not fit the metadata`)
    this.assertTransaction(mapping, name)
    this.standing.set(mapping, device)
    return true
  }

  private undo(created: readonly Mapping[]): void {
    for (const mapping of created.toReversed()) {
      this.standing.delete(mapping)
      try {
        this.tools.dmsetup.remove(mapping)
      } catch (error) {
        if (!(error instanceof Failure)) throw error
        this.failures.set(mapping, error)
        this.tools.warn(`A half-built device is left behind: ${error.message}.`)
      }
    }
  }

  private numberOf(device: Backing): DeviceNumber {
    if (!isMapping(device)) return this.tools.numberOf(device)
    const number = this.standing.get(device)
    if (!number) throw new Error(`${device.name} is used before it is loaded`)
    return number
  }

  private readonly spell = (device: Backing): string => {
    const { major, minor } = this.numberOf(device)
    return `${major}:${minor}`
  }
}

/** The kernel gives such a line back just as it was loaded; to others it adds its defaults. */
function liesOnPvs({ args }: Line): boolean {
  const references = args.filter(isReference)
  return references.length > 0 && !references.some(({ device }) => isMapping(device))
}
