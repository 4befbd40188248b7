/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>()
  for (const item of items) {
    const key = keyOf(item)
    const group = groups.get(key)
    if (group) group.push(item)
    else groups.set(key, [item])
  }
  return groups
}

/** The first item for each key. */
export function uniqueBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  return [...groupBy(items, keyOf).values()].map(group => group[0]!)
}

/** The group that is larger than every other, if there is one. */
export function plurality<T>(groups: Iterable<T[]>): T[] | undefined {
  const [first, second] = [...groups].sort((a, b) => b.length - a.length)
  return first && first.length !== second?.length ? first : undefined
}

/** Maps with at most `limit` calls under way, and keeps the order. */
export async function mapBounded<T, R>(items: readonly T[], limit: number, map: (item: T) => Promise<R>): Promise<R[]> {
  const results: R[] = []
  let next = 0
  const work = async (): Promise<void> => {
    for (let index = next++; index < items.length; index = next++) results[index] = await map(items[index]!)
  }
  await Promise.all(Array.from({ length: Math.min(limit, items.length) }, work))
  return results
}

/** `Map.prototype.getOrInsertComputed`, which Node 20 lacks. */
export function getOrInsert<K, V>(
  map: Pick<Map<K, V>, 'get' | 'has'> & { set(key: K, value: V): unknown },
  key: K,
  compute: (key: K) => V,
): V {
  const known = map.get(key)
  if (known !== undefined || map.has(key)) return known as V
  const value = compute(key)
  map.set(key, value)
  return value
}

/** Calls `compute` once for each key. */
export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const known = new Map<K, V>()
  return key => getOrInsert(known, key, compute)
}

/** Calls `make` once, when its value is first wanted. */
export function lazily<T extends object>(make: () => T): () => T {
  let made: T | undefined
  return () => (made ??= make())
}

/** Adds an item, and says whether the set lacked it. */
export function addNew<T>(set: Set<T>, item: T): boolean {
  if (set.has(item)) return false
  set.add(item)
  return true
}

/** What a module exports, by name. Bundlers and runtimes do not agree on the order of `Object.values`. */
export function exportsOf<T>(module: Record<string, T>): T[] {
  return Object.keys(module)
    .sort()
    .map(name => module[name]!)
}
