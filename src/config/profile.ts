import { Failure } from '../base/failure.ts'
import type { ReadLayer } from './config-file.ts'
import type { ParsedLayer } from './layer.ts'
import type { ProfileKind } from './table/definition.ts'
import { findFaults } from './validate.ts'

interface ProfileRequest {
  readonly name: string
  readonly kind: ProfileKind
  readonly inShell?: boolean
}

/** Unlike lvm.conf, a profile must exist and be without fault. */
export function loadProfile(read: ReadLayer, folder: string, { name, kind, inShell }: ProfileRequest): ParsedLayer {
  if (!/^[^/\0]+$/.test(name))
    throw new Failure(`"${name}" cannot be a profile's name, which is a file name in ${folder}.`)
  const path = `${folder}/${name}.profile`
  const layer = read(path)
  if (layer === undefined) throw new Failure(`There is no ${kind} profile "${name}": ${path} does not exist.`)
  const faults = findFaults(layer, { profile: kind, inShell })
  if (faults.length > 0) throw new Failure([...faults, `The ${kind} profile "${name}" cannot be used.`].join('\n'))
  return layer
}
