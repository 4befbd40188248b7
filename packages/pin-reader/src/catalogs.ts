import type { Pin } from '@fleet-drift/core'

/** The catalog that a specifier names, if it is a `catalog:` one. */
export function catalogOf({ value }: Pin): string | undefined {
  return value.startsWith('catalog:') ? value.slice('catalog:'.length).trim() || 'default' : undefined
}

/** Gives the pin that holds a dependency's range: its catalog entry, or itself. */
export function catalogResolver(pins: readonly Pin[]): (pin: Pin) => Pin | undefined {
  const entries = pins.filter(pin => pin.origin === 'catalog')
  const byKey = new Map(entries.map(pin => [`${pin.name} ${pin.subject}`, pin]))
  return pin => {
    const catalog = catalogOf(pin)
    return catalog === undefined ? pin : byKey.get(`${catalog} ${pin.subject}`)
  }
}
