import { Failure } from '../../base/failure.ts'
import { Status } from '../../base/status.ts'
import type { Context } from './context.ts'

/** What the positional arguments ask for. With no names and no tags, that is everything. */
export interface Wanted<Name> {
  readonly names: readonly Name[]
  readonly tags: readonly string[]
}

export interface LvName {
  readonly vg: string
  /** Undefined for all of the VG's LVs. */
  readonly lv: string | undefined
}

const isTag = (word: string): boolean => word.startsWith('@')
const isValidTag = (word: string): boolean => /^@[\w.+/=!:&#-]+$/.test(word)
const badTag = (word: string): string => `${word} is no tag: a tag has letters, digits and the marks _+.-/=!:&# only.`

export const sharesTag = (tags: readonly string[], wanted: readonly string[]): boolean =>
  tags.some(tag => wanted.includes(tag))

function tagsAmong(words: readonly string[]): string[] {
  const bad = words.find(word => isTag(word) && !isValidTag(word))
  if (bad) throw new Failure(badTag(bad), Status.usage)
  return words.filter(isTag).map(word => word.slice(1))
}

export function wantedVgs(context: Context, words = context.invocation.positionals): Wanted<string> {
  const tags = tagsAmong(words)
  const names = words.filter(word => !isTag(word)).map(word => withoutDevDir(word, context))
  const bad = names.find(name => name.includes('/'))
  if (bad) throw new Failure(`${bad} cannot be the name of a volume group.`, Status.usage)
  return { names: [...new Set(names)], tags }
}

/** For the commands that take one VG, and no tag. */
export function wantedVg(context: Context, word: string): string {
  const [name] = wantedVgs(context, [word]).names
  if (!name) throw new Failure(`"${word}" is not the name of a volume group.`, Status.usage)
  return name
}

export function wantedPvs({ invocation }: Context): Wanted<string> {
  const words = invocation.positionals
  const names = words.filter(word => !isTag(word)).map(word => word.replace(/\\([:@])/g, '$1'))
  return { names: [...new Set(names)], tags: tagsAmong(words) }
}

export function wantedLvs(context: Context, words = context.invocation.positionals): Wanted<LvName> {
  // Here alone lvm2 complains of a bad tag and goes on.
  const bad = words.filter(word => isTag(word) && !isValidTag(word))
  for (const word of bad) context.out.error(badTag(word))
  return {
    names: words.filter(word => !isTag(word)).map(word => lvName(word, context)),
    tags: tagsAmong(words.filter(word => !bad.includes(word))),
  }
}

function lvName(word: string, context: Context): LvName {
  const path = withoutDevDir(word, context)
  const [vg = '', lv, ...rest] = path.split(/\/+/)
  if (path.startsWith('/') || rest.length > 0) throw new Failure(`"${word}" is not the path of a logical volume.`)
  const defaultVg = context.env.LVM_VG_NAME
  if (lv !== undefined || path !== word || defaultVg === undefined) return { vg, lv }
  return { vg: withoutDevDir(defaultVg, context), lv: word }
}

/** Turns /dev/VG/LV and /dev/mapper/VG-LV into VG/LV. */
function withoutDevDir(word: string, { settings }: Context): string {
  const folder = settings.get('devices/dir').replace(/\/*$/, '/')
  const path = word.replace(/^\/+/, '/')
  if (!path.startsWith(folder)) return word
  const rest = path.slice(folder.length).replace(/^\/+/, '')
  const mapped = /^mapper\/+(.*)/s.exec(rest)?.[1]
  if (mapped === undefined) return rest
  // In a device's name a single dash parts the VG, the LV and the layer, and a double one is a dash.
  const parts = mapped.match(/(?:[^-]|--)+/g) ?? []
  return parts.length > 2 ? mapped : parts.map(part => part.replaceAll('--', '-')).join('/')
}
