import { byName } from '../../pictures/by-name.ts'
import type { Context } from './context.ts'

interface Picture {
  readonly name: string
  readonly lines: readonly string[]
}

/** In the order of their names, with blank lines between. */
export function showPictures({ out }: Context, pictures: readonly Picture[]): void {
  const ordered = pictures.toSorted(byName)
  if (ordered.length > 0) out.write(`${ordered.map(({ lines }) => lines.join('\n')).join('\n\n')}\n`)
}
