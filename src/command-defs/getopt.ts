import { type Option, origins } from './model.ts'

/** A piece of a command line. Reading never fails, so that completion can use half-typed lines. */
export type Token =
  | { readonly kind: 'option'; readonly option: Option; readonly value: string | undefined }
  | { readonly kind: 'positional'; readonly value: string }
  | { readonly kind: 'unknown'; readonly spelling: string; readonly candidates: readonly Option[] }

/** Reads words as getopt_long does: `-avv`, `-oname`, `-O -size`, `--nohead`, `--units=m`, `--`. */
export function tokenize(words: readonly string[], options: readonly Option[]): Token[] {
  const tokens: Token[] = []
  let index = 0
  let ended = false
  const take = (): string | undefined => words[index++]
  for (let word = take(); word !== undefined; word = take()) {
    if (ended || word === '-' || !word.startsWith('-')) tokens.push({ kind: 'positional', value: word })
    else if (word === '--') ended = true
    else if (word.startsWith('--')) tokens.push(readLong(word, options, take))
    else for (const token of readLetters(word, options, take)) tokens.push(token)
  }
  return tokens
}

type Take = () => string | undefined

function readLong(word: string, options: readonly Option[], take: Take): Token {
  const equals = word.indexOf('=')
  const spelling = equals < 0 ? word : word.slice(0, equals)
  const candidates = meanings(spelling, options)
  const [option] = candidates
  if (!option || candidates.length > 1) return { kind: 'unknown', spelling, candidates }
  if (equals >= 0) return { kind: 'option', option, value: word.slice(equals + 1) }
  return { kind: 'option', option, value: option.value && take() }
}

function* readLetters(word: string, options: readonly Option[], take: Take): Generator<Token> {
  let end = 1
  for (const letter of word.slice(1)) {
    end += letter.length
    const option = options.find(each => each.short === letter)
    if (!option) return yield { kind: 'unknown', spelling: `-${letter}`, candidates: [] }
    if (option.value) return yield { kind: 'option', option, value: word.slice(end) || take() }
    yield { kind: 'option', option, value: undefined }
  }
}

/** lvm2 ignores the hyphens inside a name, so `--no-headings` is `--noheadings`. */
const bare = (name: string): string => name.replaceAll('-', '')

/** The options that a long spelling may mean. A newer option never spoils the abbreviation of an older one. */
function meanings(spelling: string, options: readonly Option[]): Option[] {
  const typed = bare(spelling)
  if (typed === '') return []
  const named = (test: (name: string) => boolean): Option[] =>
    options.filter(option => test(option.name) || option.synonyms?.some(test))
  const exact = named(name => bare(name) === typed)
  if (exact.length > 0) return exact
  const fitting = named(name => bare(name).startsWith(typed))
  const age = (option: Option): number => origins.indexOf(option.since ?? '2.02')
  return fitting.filter(option => fitting.every(other => age(option) <= age(other)))
}
