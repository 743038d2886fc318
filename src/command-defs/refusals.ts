import { Failure } from '../base/failure.ts'
import { printable } from '../base/printable.ts'
import { Status } from '../base/status.ts'
import { suggest } from '../base/suggest.ts'
import type { Command, Definitions } from './model.ts'

export function usageFailure(reason: string): Failure {
  return new Failure(reason, Status.usage)
}

export function onlyReads(what: string): Failure {
  return usageFailure(`lvmlens only reads: use lvm2 for ${what}.`)
}

export const quoted = (word: string): string => `"${printable(word)}"`

export function didYouMean(word: string, candidates: readonly string[]): string | undefined {
  const meant = suggest(word, candidates)
  return meant && `Did you mean ${meant}?`
}

export function findCommand({ commands, writers }: Definitions, name: string): Command {
  const build = commands.get(name)
  if (build) return build()
  if (writers.includes(name)) throw onlyReads(name)
  const advice = didYouMean(name, [...commands.keys()]) ?? 'Try "help".'
  throw new Failure(`No such command ${quoted(name)}. ${advice}`, Status.noSuchCommand)
}
