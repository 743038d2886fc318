import { closest, distance } from 'fastest-levenshtein'

/** The candidate that a misspelt word most likely meant, if any is near enough. */
export function suggest(word: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0 || word.length > 64) return undefined
  const best = closest(word, candidates)
  return distance(word, best) <= Math.max(2, word.length / 3) ? best : undefined
}
