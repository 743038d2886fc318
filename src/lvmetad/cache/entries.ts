import { Failure } from '../../base/failure.ts'
import type { Section } from '../../config/syntax/section.ts'
import { formatTree, type Tree, toTree } from '../../config/syntax/tree.ts'
import { numberOf, textOf } from '../protocol/message.ts'

export interface CachedPv {
  readonly id: string
  readonly device: number
  /** Whether the PV has a metadata area in use, which could hold an old copy. */
  readonly holdsMetadata: boolean
  /** The `pvmeta` section as the client sent it. */
  readonly label: Tree
}

/** One version of a VG's metadata. */
export interface VgVersion {
  readonly id: string
  readonly name: string
  readonly seqno: number
  /** The entries of `physical_volumes`, which each lookup joins with the labels of the PVs that are present. */
  readonly members: readonly Member[]
  /** All the other entries, kept as text since the daemon only hands them back. */
  readonly rest: string
}

export interface Member {
  readonly key: string
  readonly id: string
  readonly settings: Tree
}

export function required<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new Failure(`the request lacks ${what}`)
  return value
}

export function readPv(request: Section): CachedPv {
  const pvmeta = required(request.section('pvmeta'), 'pvmeta')
  return {
    id: required(textOf(pvmeta, 'id'), 'pvmeta/id'),
    device: required(numberOf(pvmeta, 'device'), 'pvmeta/device'),
    holdsMetadata: ['mda0', 'mda1'].some(area => numberOf(pvmeta.section(area), 'ignore') === 0),
    label: toTree(pvmeta),
  }
}

/** The VG metadata in a request, if it has any. */
export function readVg(request: Section): VgVersion | undefined {
  const metadata = request.section('metadata')
  if (!metadata) return undefined
  const name = required(textOf(request, 'vgname'), 'vgname')
  const id = required(textOf(metadata, 'id'), 'metadata/id')
  const seqno = required(numberOf(metadata, 'seqno'), 'metadata/seqno')
  if (seqno < 1) throw new Failure(`VG ${name} has the seqno ${seqno}`)
  const members = metadata.section('physical_volumes')?.sections().map(readMember) ?? []
  const rest = toTree(metadata)
  rest.delete('physical_volumes')
  return { id, name, seqno, members, rest: formatTree(rest, '\t') }
}

function readMember(pv: Section): Member {
  const settings = toTree(pv)
  // The path where the PV was last written is only a hint, and a lookup puts the device's number in its place.
  settings.delete('device')
  return { key: pv.name, id: required(textOf(pv, 'id'), `the id of ${pv.name}`), settings }
}
