import { fixed } from './decimal.ts'

/** What `--units` names. */
export interface Unit {
  /** Its letter, or `U` for a multiple such as `4m`. */
  readonly letter: string
  readonly bytes: number
}

export interface SizeStyle {
  readonly unit: Unit
  readonly suffix: boolean
  /** Suffixes tell powers of 1024 from powers of 1000: global/si_unit_consistency. */
  readonly consistent: boolean
}

/** `letter` is for reports (`1.00g`), `symbol` for prose and the display commands (`1.00 GiB`). */
type SuffixKind = 'letter' | 'symbol'

const SECTOR = 512
const POWERS = 'kmgtpe'
const HUMAN = 'hHrR'
const EXACT_AS_DOUBLE = 2n ** 53n

/** The bytes in one of a unit letter: small letters are powers of 1024, capitals of 1000. */
export function bytesOfUnit(letter: string): number | undefined {
  if (letter.length !== 1) return undefined
  if ('bB'.includes(letter) || HUMAN.includes(letter)) return 1
  if ('sS'.includes(letter)) return SECTOR
  const power = POWERS.indexOf(letter.toLowerCase()) + 1
  return power === 0 ? undefined : (POWERS.includes(letter) ? 1024 : 1000) ** power
}

export function parseUnit(text: string): Unit | undefined {
  const [, count = '1', letter = ''] = /^(\d+(?:\.\d*)?)?(.)$/.exec(text) ?? []
  const one = bytesOfUnit(letter)
  if (one === undefined) return undefined
  if (HUMAN.includes(letter)) return { letter, bytes: 1 }
  const bytes = Math.trunc(Number(count) * one)
  if (bytes === 0 || bytes >= 2 ** 64) return undefined
  return { letter: Number.parseInt(count, 10) === 1 ? letter : 'U', bytes }
}

export function formatSize(sectors: bigint, style: SizeStyle, kind: SuffixKind = 'symbol'): string {
  if (HUMAN.includes(style.unit.letter)) return formatForPeople(sectors, style, kind)
  const letter = 'bs'.includes(style.unit.letter) ? style.unit.letter.toUpperCase() : style.unit.letter
  const number = sectors === 0n ? '0' : divide(sectors, style.unit.bytes, 'BS'.includes(letter) ? 0 : 2)
  return style.suffix ? number + suffixOf(letter, style.consistent, kind) : number
}

function formatForPeople(sectors: bigint, { unit, suffix, consistent }: SizeStyle, kind: SuffixKind): string {
  if (sectors === 0n) return !suffix ? '0' : kind === 'letter' ? '0 ' : '0   '
  const base = 'hr'.includes(unit.letter) ? 1024 : 1000
  const bytes = Number(sectors) * SECTOR
  let power = 0
  while (power < POWERS.length && bytes >= base ** (power + 1)) power++
  const small = power === 0 ? 'b' : POWERS.charAt(power - 1)
  const tail = suffixOf(base === 1000 && consistent ? small.toUpperCase() : small, consistent, kind)
  if (power === 0) return bytes + tail
  const mark = 'rR'.includes(unit.letter) && roundsUp((100 * bytes) / base ** power) ? '<' : ''
  return mark + divide(sectors, base ** power, 2) + tail
}

const roundsUp = (value: number): boolean => value % 1 > 0.5 || value % 2 === 1.5

function divide(sectors: bigint, bytes: number, digits: 0 | 2): string {
  if (sectors <= EXACT_AS_DOUBLE) return fixed((Number(sectors) * SECTOR) / bytes, digits)
  const divisor = BigInt(bytes)
  const scaled = String((sectors * BigInt(SECTOR * 10 ** digits) + divisor / 2n) / divisor).padStart(digits + 1, '0')
  return digits === 0 ? scaled : `${scaled.slice(0, -digits)}.${scaled.slice(-digits)}`
}

const ODD_SYMBOLS: Readonly<Record<string, string>> = { b: ' B', B: ' B ', S: ' Se', U: ' Un' }

function suffixOf(letter: string, consistent: boolean, kind: SuffixKind): string {
  const capital = letter.toUpperCase()
  if (kind === 'letter') return consistent ? letter : capital
  if (!consistent) return ODD_SYMBOLS[letter] ?? ` ${capital}B`
  return ODD_SYMBOLS[letter] ?? (letter === 'K' ? ' kB' : letter === capital ? ` ${capital}B` : ` ${capital}iB`)
}
