import { folderOf, groupBy, isWithin, type Pin } from '@fleet-drift/core'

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
