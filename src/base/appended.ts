/** Adds to a list that may not exist yet. A push to an empty array reserves 17 places, and most of ours hold one item. */
export function appended<T>(list: T[] | undefined, item: T): T[] {
  if (!list) return [item]
  list.push(item)
  return list
}
