/** Groups in the order in which their keys first appear. Node 20 has no Map.groupBy. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]>
export function groupBy<Item, Key, Value>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
  pick: (item: Item) => Value,
): Map<Key, Value[]>
export function groupBy<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
  pick = (item: Item): unknown => item,
): Map<Key, unknown[]> {
  const groups = new Map<Key, unknown[]>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(pick(item))
    else groups.set(key, [pick(item)])
  }
  return groups
}
