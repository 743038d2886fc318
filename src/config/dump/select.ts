import type { ConfigType } from '../../command-defs/values.ts'
import type { Layer } from '../layer.ts'
import { mergeLayers } from '../layer.ts'
import { type Definition, hasFlag } from '../table/definition.ts'
import type { Values } from '../values.ts'
import {
  childrenOf,
  defaultEntries,
  differsFromDefault,
  type Entry,
  type Filter,
  idsIn,
  writtenEntries,
} from './entries.ts'
import { compareVersions, isDeprecatedAt } from './version.ts'

/** Which settings lvmconfig shows. */
export interface Selection {
  readonly type: ConfigType
  readonly version: string
  /** With the type `new`: also what came after that version. */
  readonly orLater: boolean
  /** With the type `current`: the whole cascade, not only its strongest layer. */
  readonly merged: boolean
  readonly advanced: boolean
  readonly unsupported: boolean
  readonly deprecated: boolean
  readonly local: boolean
}

interface Selected {
  readonly entries: readonly Entry[]
  /** The table's entries that the configuration in hand has. */
  readonly writtenIds: ReadonlySet<string>
}

export const layerInHand = ({ layers }: Values, merged: boolean): Layer =>
  mergeLayers(merged ? layers.toReversed() : layers.slice(0, 1))

export function selectEntries(values: Values, selection: Selection): Selected {
  const { type } = selection
  const written = writtenEntries(layerInHand(values, selection.merged || type === 'full' || type === 'diff').tree)
  const writtenIds = new Set(idsIn(written))
  if (type === 'current') return { entries: written, writtenIds }
  if (type === 'diff') return { entries: muteUnchanged(written, values, selection), writtenIds }

  const isMissing: Filter = ({ id }) => !writtenIds.has(id) && !id.endsWith('>')
  const passes: Filter = known =>
    isWanted(known.definition, selection) &&
    (type === 'full' || suitsType(known.definition, selection)) &&
    ((type !== 'full' && type !== 'missing') || isMissing(known))
  const defaults = defaultEntries(values, passes).filter(({ name }) => selection.local || name !== 'local')
  return { entries: type === 'full' ? complete(defaults, written) : defaults, writtenIds }
}

const isWanted = (definition: Definition, { advanced, unsupported }: Selection): boolean =>
  (advanced || !hasFlag(definition, 'advanced')) && (unsupported || !hasFlag(definition, 'unsupported'))

function suitsType(definition: Definition, { type, version, orLater, deprecated }: Selection): boolean {
  if (!deprecated && isDeprecatedAt(definition, version)) return false
  const age = compareVersions(version, definition.since)
  if (type === 'new') return orLater ? age <= 0 : age === 0
  if (age < 0) return false
  if (type === 'profilable') return definition.profile !== undefined
  return !type.startsWith('profilable-') || type === `profilable-${definition.profile}`
}

function muteUnchanged(entries: readonly Entry[], values: Values, selection: Selection): Entry[] {
  return entries.map(entry => {
    if ('children' in entry) {
      const children = muteUnchanged(entry.children, values, selection)
      return { ...entry, children, isMuted: children.every(child => child.isMuted) }
    }
    const definition = entry.known?.definition
    const differs = definition && isWanted(definition, selection) && differsFromDefault(definition, entry.value, values)
    return { ...entry, isMuted: !differs }
  })
}

/** Adds what is written to the defaults of what is not. As in any merge of lvm2's, written subsections are lost. */
function complete(defaults: readonly Entry[], written: readonly Entry[]): Entry[] {
  const sections = defaults.map(section => {
    const own = written.filter(({ name }) => name === section.name).flatMap(childrenOf)
    return { ...section, children: [...own.filter(entry => 'value' in entry), ...childrenOf(section)] }
  })
  return [...sections, ...written.filter(({ name }) => !defaults.some(section => section.name === name))]
}
