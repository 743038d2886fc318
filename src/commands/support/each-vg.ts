import type { FoundVg } from '../../metadata/scan/found-vg.ts'
import { sharesTag, type Wanted } from './names.ts'
import { isForeign } from './ownership.ts'
import { type Visitor, vgSubject, type Walk } from './walk.ts'

/** Visits the VGs that are named or tagged, or all of them, and that `selects` lets through. */
export function eachVg(
  walk: Walk,
  wanted: Wanted<string>,
  visitor: Visitor<FoundVg>,
  selects: (group: FoundVg) => boolean = () => true,
): void {
  const { names, tags } = wanted
  for (const group of openVgs(walk, wanted)) {
    const { vg } = group
    const asked = tags.length === 0 || names.includes(vg.name) || sharesTag(vg.tags, tags)
    if (asked && selects(group)) walk.visit(group, () => vgSubject(vg), visitor)
  }
}

/** The VGs to look into, each opened in its turn: those named, or all where there are tags or no names. */
export function* openVgs(walk: Walk, { names, tags }: Wanted<string>): Generator<FoundVg> {
  const { out } = walk.context
  const named = new Map(names.map(name => [name, groupsNamed(walk, name)]))
  for (const [name, groups] of named) {
    if (groups.length < 2) continue
    walk.fail(`Several VGs are named ${name}. Leave the name out, and choose one with -S vg_uuid=UUID.`)
    named.delete(name)
  }
  const everywhere = names.length === 0 || tags.length > 0
  const turns = everywhere ? walk.inventory.groups : Array.from(named, ([name, [group]]) => group ?? name)

  for (const turn of turns) {
    if (typeof turn === 'string') {
      out.about({ type: 'vg', name: turn })
      out.error(`Volume group "${turn}" not found`)
      out.status(walk.fail(`Cannot process volume group ${turn}`))
      continue
    }
    const bar = walk.open(turn)
    if (bar === undefined) yield turn
    else if (named.has(turn.vg.name)) out.status(walk.fail(bar))
    else out.verbose(bar)
  }
  out.about(undefined)
}

/** A foreign VG does not make a local one's name ambiguous. */
function groupsNamed({ inventory, context }: Walk, name: string): FoundVg[] {
  const groups = inventory.groups.filter(({ vg }) => vg.name === name)
  return groups.length < 2 ? groups : groups.filter(({ vg }) => !isForeign(vg, context))
}
