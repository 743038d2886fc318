import type { LogicalVolume } from '../metadata/model/logical-volume.ts'
import type { PhysicalVolume } from '../metadata/model/physical-volume.ts'

/** A device-mapper device as it ought to be. Sizes are in sectors. */
export interface Mapping {
  /** The LV that it is, or is a layer or a part of. */
  readonly lv: LogicalVolume
  readonly name: string
  readonly uuid: string
  /** The UUIDs under which it may be loaded already, by any release of lvm2. */
  readonly knownUuids: readonly string[]
  readonly readOnly: boolean
  /** Whether users know it as /dev/VG/LV. */
  readonly linked: boolean
  readonly lines: readonly Line[]
  readonly minor?: number | undefined
  readonly readAhead?: ReadAhead
  /** Devices that must be live first, although its table does not name them. */
  readonly after?: readonly Mapping[]
}

export interface ReadAhead {
  readonly sectors: number
  /** Whether the kernel's own choice stands if that is greater. */
  readonly atLeast: boolean
}

/** One line of a table. It starts where the one before it ends. */
export interface Line {
  readonly length: bigint
  readonly target: string
  readonly args: readonly Argument[]
  /** The device that lvm2 loads ahead of the others named here. In its order, they get its minor numbers too. */
  readonly first?: Mapping
  /** The target's own metadata, which a tool should check before the kernel reads it. */
  readonly check?: MetadataCheck
  /** What a thin pool must report once it is loaded. */
  readonly transactionId?: bigint
}

export interface MetadataCheck {
  readonly tool: 'thin' | 'cache'
  readonly device: Mapping
}

export type Argument = string | number | bigint | Reference

/** A device in a table. Its number is known only once it is loaded. */
export interface Reference {
  readonly device: Backing
  readonly prefix?: string
}

export type Backing = Mapping | PhysicalVolume

export const isMapping = (device: Backing): device is Mapping => 'lines' in device

export const isReference = (argument: Argument): argument is Reference => typeof argument === 'object'

/** A list of words with their number in front, as targets take their options. */
export const counted = (words: readonly Argument[]): Argument[] => [words.length, ...words]

function devicesIn({ first, args }: Line): Backing[] {
  const named = args.filter(isReference).map(({ device }) => device)
  return first ? [first, ...named] : named
}

/** A device and all that it needs, each after what it needs. Where `isLoaded` holds, the descent ends. */
export function stackOf(top: Mapping, isLoaded: (mapping: Mapping) => boolean = () => false): Mapping[] {
  const stack = new Set<Mapping>()
  const add = (mapping: Mapping): void => {
    if (stack.has(mapping) || isLoaded(mapping)) return
    const named = mapping.lines.flatMap(devicesIn)
    for (const needed of named.filter(isMapping).concat(mapping.after ?? [])) add(needed)
    stack.add(mapping)
  }
  add(top)
  return [...stack]
}

export function argumentsText(line: Line, spell: (device: Backing) => string): string {
  return line.args.map(arg => (isReference(arg) ? `${arg.prefix ?? ''}${spell(arg.device)}` : arg)).join(' ')
}

/** The lines of a table as dmsetup reads them. */
export function tableText({ lines }: Mapping, spell: (device: Backing) => string): string[] {
  let end = 0n
  return lines.map(line => {
    const start = end
    end += line.length
    return `${start} ${line.length} ${line.target} ${argumentsText(line, spell)}`.trimEnd()
  })
}
