/** One row of chunks across an array: the images that hold its data, in order, and the one with their XOR. */
export interface Row {
  readonly data: readonly number[]
  readonly parity: number
}

export type Layout = (row: number, images: number) => Row

type Place = (row: number, images: number) => number

const leftwards: Place = (row, images) => images - 1 - (row % images)
const rightwards: Place = (row, images) => row % images
const first: Place = () => 0
const last: Place = (_, images) => images - 1

/**
 * @param start Whether the data begins on the first image, or on the one after the parity.
 * @param syndrome Where RAID6's second parity lies, counted from the first.
 */
function layout(place: Place, start: 'first' | 'after-parity', syndrome = 0): Layout {
  return (row, images) => {
    const parity = place(row, images)
    const all = Array.from({ length: images }, (_, n) => (start === 'first' ? n : (parity + n) % images))
    return { parity, data: all.filter(n => n !== parity && n !== (parity + syndrome + images) % images) }
  }
}

/** A RAID5 layout, with the second parity on one more image. */
const extended =
  (inner: Layout): Layout =>
  (row, images) =>
    inner(row, images - 1)

const LA = layout(leftwards, 'first')
const RA = layout(rightwards, 'first')
const LS = layout(leftwards, 'after-parity')
const RS = layout(rightwards, 'after-parity')
const N = layout(last, 'first')

/** By MD's level and its number for the layout. */
const LAYOUTS = new Map<string, Layout>([
  ['5/0', LA],
  ['5/1', RA],
  ['5/2', LS],
  ['5/3', RS],
  ['5/4', layout(first, 'first')],
  ['5/5', N],
  ['6/5', extended(N)],
  ['6/8', layout(rightwards, 'first', 1)],
  ['6/9', layout((row, images) => leftwards(row + 1, images), 'first', 1)],
  ['6/10', layout(leftwards, 'after-parity', -1)],
  ['6/16', extended(LA)],
  ['6/17', extended(RA)],
  ['6/18', extended(LS)],
  ['6/19', extended(RS)],
])

export const parityLayout = (level: number, number: number): Layout | undefined =>
  level === 4 ? N : LAYOUTS.get(`${level}/${number}`)
