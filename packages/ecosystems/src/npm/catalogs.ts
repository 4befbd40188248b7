import { folderOf, groupBy, isWithin, uniqueBy } from '@fleet-drift/core'
import { majorOf, type Caution, type Pin } from '@fleet-drift/pins'
import { rangeOf } from './versioning.ts'

/** The catalog that a specifier names, if it is a `catalog:` one. */
export function catalogOf({ value }: Pin): string | undefined {
  return value.startsWith('catalog:') ? value.slice('catalog:'.length).trim() || 'default' : undefined
}

/** Gives the pin that holds a dependency's range: its catalog entry, or itself. */
export function catalogResolver(pins: readonly Pin[]): (pin: Pin) => Pin | undefined {
  const entries = groupBy(
    pins.filter(pin => pin.origin === 'catalog'),
    pin => `${pin.name} ${pin.subject}`,
  )
  return pin => {
    const catalog = catalogOf(pin)
    if (catalog === undefined) return pin
    // A workspace below the root has catalogs of its own.
    const above = entries.get(`${catalog} ${pin.subject}`)?.filter(({ file }) => isWithin(pin.file, folderOf(file)))
    return above?.findLast(({ file }) => file.includes('/')) ?? above?.at(-1)
  }
}

/** A catalog entry stands at the root, but means what the manifests that use it mean. */
export function inheritFromUsers(pins: readonly Pin[]): void {
  const asking = pins.filter(pin => pin.origin === 'dependency' && catalogOf(pin) !== undefined)
  if (asking.length === 0) return
  for (const [entry, users] of groupBy(asking, catalogResolver(pins))) {
    if (!entry) continue
    if (users.every(({ reach }) => reach === 'side')) Object.assign(entry, { reach: 'side', side: users[0]!.side })
    const isHeldByAll = users.every(({ role }) => role === 'held')
    if (isHeldByAll) entry.role = 'held'
    const inherited = users.flatMap(user =>
      (user.cautions ?? []).flatMap(caution => (isHeldByAll ? caution : forEntry(caution, user, entry))),
    )
    if (inherited.length > 0)
      entry.cautions = uniqueBy([...(entry.cautions ?? []), ...inherited], caution => JSON.stringify(caution))
  }
}

/** A user that is held keeps the entry only in its major, since the other users are free to move. */
function forEntry(caution: Caution, user: Pin, entry: Pin): Caution[] {
  // The entry's own file says whether it is generated.
  if (caution.code === 'generated') return []
  const version = rangeOf(entry)?.version
  if (user.role !== 'held' || caution.outside !== undefined || !version) return [caution]
  return [{ ...caution, message: `in ${user.file}, ${caution.message}`, outside: majorOf(version) }]
}
