import { Section } from '../config/syntax/section.ts'
import { formatValue } from '../config/syntax/tree.ts'
import { words } from '../metadata/model/entries.ts'
import { listed, without } from './words.ts'

// What VGs, PVs, LVs and segments have alike: tags, flags, and any other keys, known to lvmlens or not.

const FLAG_WORDS = new Map<string, readonly [set: string, cleared: string]>([
  ['WRITE', ['made % writable', 'made % read-only']],
  ['ALLOCATABLE', ['allowed allocation on %', 'forbade allocation on %']],
  ['EXPORTED', ['exported %', 'imported %']],
  ['MISSING', ['marked % as missing', 'took % back']],
  ['ACTIVATION_SKIP', ['had % skipped at activation', 'had % no longer skipped at activation']],
  ['NOAUTOACTIVATE', ['turned autoactivation off for %', 'turned autoactivation on for %']],
])
const TOLD_APART = ['id', 'status', 'flags', 'tags']

function flagsOf(section: Section, ignored: readonly string[]): string[] {
  const flags = words(section, 'status').concat(words(section, 'flags'))
  return without(flags, ignored).map(flag => (flag === 'WRITE_LOCKED' ? 'WRITE' : flag))
}

function settingsOf(section: Section, ignored: readonly string[]): Map<string, string> {
  const settings = new Map<string, string>()
  for (const [key, value] of section.entries())
    if (!(value instanceof Section || TOLD_APART.includes(key) || ignored.includes(key)))
      settings.set(key, formatValue(value))
  return settings
}

/** @param ignored Keys and flags whose changes are told in other words. */
export function traitChanges(subject: string, before: Section, after: Section, ignored: readonly string[]): string[] {
  const changes: string[] = []
  const [oldTags, newTags] = [words(before, 'tags'), words(after, 'tags')]
  const [added, deleted] = [without(newTags, oldTags), without(oldTags, newTags)]
  if (added.length > 0) changes.push(`tagged ${subject} with ${listed(added)}`)
  if (deleted.length > 0) changes.push(`took the tag${deleted.length > 1 ? 's' : ''} ${listed(deleted)} off ${subject}`)

  const [oldFlags, newFlags] = [flagsOf(before, ignored), flagsOf(after, ignored)]
  const phrase = (flag: string, cleared: 0 | 1): string =>
    FLAG_WORDS.get(flag)?.[cleared].replace('%', () => subject) ??
    `${cleared ? 'cleared' : 'set'} ${flag} on ${subject}`
  for (const flag of without(newFlags, oldFlags)) changes.push(phrase(flag, 0))
  for (const flag of without(oldFlags, newFlags)) changes.push(phrase(flag, 1))

  const [oldSettings, newSettings] = [settingsOf(before, ignored), settingsOf(after, ignored)]
  for (const [key, value] of newSettings) {
    const old = oldSettings.get(key)
    if (old === undefined) changes.push(`set ${key} of ${subject} to ${value}`)
    else if (old !== value) changes.push(`changed ${key} of ${subject} from ${old} to ${value}`)
  }
  for (const key of oldSettings.keys()) if (!newSettings.has(key)) changes.push(`unset ${key} of ${subject}`)
  return changes
}
