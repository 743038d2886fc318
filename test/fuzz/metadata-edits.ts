import fc from 'fast-check'
import { parseText } from '../../src/config/syntax/section.ts'
import { formatTree, type Tree, toTree } from '../../src/config/syntax/tree.ts'
import { segmentTypes } from '../../src/metadata/segments/index.ts'

// Changes that leave a text well-formed, and so reach the code behind the parser.

const NUMBERS = [
  0,
  0,
  1,
  2,
  3,
  -1,
  255,
  2 ** 31,
  2 ** 32 - 1,
  2 ** 32,
  2 ** 53 - 1,
  2n ** 63n,
  2n ** 64n - 1n,
  2n ** 64n,
]
const WORDS = [
  '',
  '__proto__',
  'a\x1b[2J\u202e\n',
  '"\\\'$(x)',
  '../..',
  'é'.repeat(200),
  '-',
  'x_rmeta_0',
  'y_pmspare',
]
const FLAGS = 'VISIBLE PVMOVE LOCKED MISSING EXPORTED FIXED_MINOR REBUILD CACHE_VOL RESHAPE NEWER'.split(' ')

type Place = { section: Tree; key: string; value: unknown }
type Pick = <T>(items: readonly T[]) => T

function placesIn(section: Tree): Place[] {
  return [...section].flatMap(([key, value]) => [
    { section, key, value },
    ...(value instanceof Map ? placesIn(value) : []),
  ])
}

const isSection = ({ value }: Place) => value instanceof Map
const isNumber = ({ value }: Place) => typeof value === 'number'
const isText = ({ value }: Place) => typeof value === 'string'
const isList = ({ value }: Place) => Array.isArray(value)
const set = (place: Place | undefined, value) => place?.section.set(place.key, value)

function volumeNames(places: Place[]): string[] {
  return places.filter(place => isSection(place) && place.value.has('id')).map(({ key }) => key)
}

const EDITS: Record<string, (places: Place[], pick: Pick) => unknown> = {
  remove(places, pick) {
    const place = pick(places)
    place?.section.delete(place.key)
  },
  number: (places, pick) => set(pick(places.filter(isNumber)), pick(NUMBERS)),
  word: (places, pick) => set(pick(places.filter(isText)), pick(WORDS)),
  kind: (places, pick) => set(pick(places), pick([1, 'x', [], ['x', 1], new Map()])),
  type: (places, pick) => set(pick(places.filter(({ key }) => key === 'type')), pick(segmentTypes())),
  reference(places, pick) {
    const names = volumeNames(places)
    set(pick(places.filter(({ value }) => names.includes(value))), pick(names) ?? '')
  },
  item(places, pick) {
    const list = pick(places.filter(isList))?.value ?? []
    list[pick([...list.keys()]) ?? 0] = pick(pick([NUMBERS, WORDS, volumeNames(places)])) ?? 0
  },
  flag(places, pick) {
    const list = pick(places.filter(place => place.key === 'status' && isList(place)))?.value ?? []
    if (pick([true, false, false])) list.pop()
    else list.push(pick(FLAGS))
  },
  /** Gives a segment, an LV or a PV an entry of another. */
  graft(places, pick) {
    const donor = pick(places.filter(place => !isSection(place)))
    if (donor) pick(places.filter(isSection))?.value.set(donor.key, structuredClone(donor.value))
  },
  /** Gives an LV the segment of another. */
  transplant(places, pick) {
    const segments = places.filter(({ key }) => key === 'segment1')
    set(pick(segments), structuredClone(pick(segments)?.value))
  },
  rename(places, pick) {
    const [from, to] = [pick(volumeNames(places)), pick(WORDS)]
    const renamed = value => (value === from ? to : value)
    for (const place of places) {
      if (place.key === from && place.section.delete(from)) place.section.set(to, place.value)
      else set(place, isList(place) ? place.value.map(renamed) : renamed(place.value))
    }
  },
}

export const metadataEdits = fc.array(
  fc.record({
    kind: fc.constantFrom(...Object.keys(EDITS)),
    choices: fc.array(fc.noBias(fc.nat()), { minLength: 4, maxLength: 4 }),
  }),
  { minLength: 1, maxLength: 6 },
)

export function editMetadata(text: string, edits): string {
  const tree = toTree(parseText({ name: 'original', text }))
  for (const { kind, choices } of edits) {
    const left = [...choices]
    EDITS[kind](placesIn(tree), items => items[left.pop() % items.length])
  }
  return formatTree(tree)
}
