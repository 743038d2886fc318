export interface Ratio {
  readonly part: bigint
  readonly whole: bigint
}

/** Reads a status line from left to right. What does not fit gives a harmless value and makes the line `faulty`. */
export class Words {
  faulty = false
  private readonly words: readonly string[]
  private at = 0

  constructor(line: string) {
    this.words = line.split(/\s+/).filter(Boolean)
  }

  get atEnd(): boolean {
    return this.at >= this.words.length
  }

  /** Consumes the next word if it is one of these. */
  accept(...choices: string[]): boolean {
    const found = choices.includes(this.words[this.at] ?? '')
    if (found) this.at++
    return found
  }

  word(): string {
    if (this.atEnd) this.faulty = true
    return this.words[this.at++] ?? ''
  }

  number(): bigint {
    return this.parseNumber(this.word())
  }

  /** Two numbers with a slash between them. */
  ratio(): Ratio {
    const [part, whole] = this.word().split('/')
    return { part: this.parseNumber(part), whole: this.parseNumber(whole) }
  }

  /** A count, and then that many words. */
  counted(): string[] {
    const end = Number(this.number()) + this.at
    if (end > this.words.length) this.faulty = true
    const list = this.words.slice(this.at, end)
    this.at = end
    return list
  }

  rest(): string[] {
    const list = this.words.slice(this.at)
    this.at = this.words.length
    return list
  }

  private parseNumber(text = ''): bigint {
    // The kernel writes an errno with its sign, where lvm2 reads 64 unsigned bits.
    if (/^-?\d{1,20}$/.test(text)) return BigInt.asUintN(64, BigInt(text))
    this.faulty = true
    return 0n
  }
}
