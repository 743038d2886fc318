import { limits } from '../../base/limits.ts'
import type { Field } from '../field.ts'
import type { FieldNames } from '../names.ts'
import { type Clock, numericTest, type Operator } from './numeric.ts'
import { AND, OR, Scanner } from './scanner.ts'
import { listTest, type Predicate, stringTest } from './text.ts'

const FIELD_NAME = /[\w-]+/y
const OPERATOR = /[=!]~|[!<>]?=|[<>]|since|after|until|before/y
const SIGNS = ['=', '!=', '>=', '>', '<=', '<'] as const
const TIME_WORDS = new Map<string, Operator>([
  ['since', '>='],
  ['after', '>'],
  ['until', '<='],
  ['before', '<'],
])

/** Turns a selection into a predicate in one pass, since how an operand is spelt depends on its field's type. */
export class SelectionParser<Row, Kind extends string> {
  /** The objects of the fields read so far. */
  readonly objects = new Set<Kind>()
  private readonly scanner: Scanner
  private readonly negations = new Set<Predicate<Row>>()

  constructor(
    text: string,
    private readonly names: FieldNames<Row, Kind>,
    private readonly clock: Clock,
  ) {
    this.scanner = new Scanner(text)
  }

  parse(): Predicate<Row> {
    const predicate = this.alternatives(0)
    if (!this.scanner.atEnd) this.scanner.fail('expected && or ||')
    return predicate
  }

  private alternatives(depth: number): Predicate<Row> {
    const first = this.conjunction(depth)
    const all = [first]
    while (this.scanner.take(OR)) all.push(this.conjunction(depth))
    return all.length === 1 ? first : row => all.some(holds => holds(row))
  }

  private conjunction(depth: number): Predicate<Row> {
    const first = this.term(depth)
    const all = [first]
    while (this.scanner.take(AND)) all.push(this.term(depth))
    return all.length === 1 ? first : row => all.every(holds => holds(row))
  }

  private term(depth: number): Predicate<Row> {
    const { scanner } = this
    const negated = scanner.take(/!/y)
    if (!scanner.take(/\(/y)) return negated ? scanner.fail('expected ( after !') : this.comparison()
    if (depth >= limits.selectionNesting) scanner.fail(`parentheses nest over ${limits.selectionNesting} deep`)
    const inner = this.alternatives(depth + 1)
    if (!scanner.take(/\)/y)) scanner.fail('expected &&, || or )')
    // In lvm2 a negation is a mark on a group, so `!(!(x))` is `!(x)`.
    if (!negated || this.negations.has(inner)) return inner
    const negation = not(inner)
    this.negations.add(negation)
    return negation
  }

  private comparison(): Predicate<Row> {
    const { scanner } = this
    const field = this.field()
    const at = scanner.skipSpace()
    const sign = scanner.take(OPERATOR) ?? scanner.fail('expected an operator, such as =, !=, < or =~')
    const unfit = (): never =>
      scanner.fail(`${sign} does not apply to ${field.name}, which is a ${field.type} field`, at)
    if (field.type === 'string' || field.type === 'list') {
      if (!/^[=!]/.test(sign)) unfit()
      const isRegex = sign.endsWith('~')
      const test = field.type === 'list' ? listTest(scanner, field, isRegex) : stringTest(scanner, field, isRegex)
      return sign.startsWith('!') ? not(test) : test
    }
    const operator = SIGNS.find(known => known === sign) ?? (field.type === 'time' ? TIME_WORDS.get(sign) : undefined)
    return numericTest(scanner, field, operator ?? unfit(), this.clock)
  }

  private field(): Field<Row, Kind> {
    const { scanner, names } = this
    const at = scanner.skipSpace()
    const name = scanner.take(FIELD_NAME) ?? scanner.fail('expected the name of a field')
    const field = names.find(name) ?? scanner.fail(names.unrecognised(name, 'selection field'), at)
    this.objects.add(field.object)
    return field
  }
}

const not =
  <Row>(holds: Predicate<Row>): Predicate<Row> =>
  row =>
    !holds(row)
