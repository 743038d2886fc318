/** Holds the values that were last used, by position. */
export class RecentCache<T> {
  readonly #values = new Map<number, T>()

  constructor(private readonly capacity: number) {}

  get(key: number): T | undefined {
    const value = this.#values.get(key)
    return value === undefined ? undefined : this.set(key, value)
  }

  ensure(key: number, make: () => T): T {
    return this.get(key) ?? this.set(key, make())
  }

  set(key: number, value: T): T {
    this.#values.delete(key)
    this.#values.set(key, value)
    const [oldest = key] = this.#values.keys()
    if (this.#values.size > this.capacity) this.#values.delete(oldest)
    return value
  }
}
