/** Keeps a function's value for each object that it is given, for as long as the object lives. */
export function memoised<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const results = new WeakMap<Key, { value: T }>()
  return key => {
    let result = results.get(key)
    if (!result) {
      result = { value: compute(key) }
      results.set(key, result)
    }
    return result.value
  }
}
