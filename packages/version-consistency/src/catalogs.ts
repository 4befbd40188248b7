import type { Pin, Repo } from '@fleet-drift/core'
import { dependencyPins } from '@fleet-drift/pin-reader'

/** The catalog that a specifier names, if it is a `catalog:` one. */
export function catalogOf({ value }: Pin): string | undefined {
  return value.startsWith('catalog:') ? value.slice('catalog:'.length).trim() || 'default' : undefined
}

/** Gives the pin that holds a dependency's range: its catalog entry, or itself. Call it through `repo.once`. */
export async function catalogResolver(repo: Repo): Promise<(pin: Pin) => Pin | undefined> {
  const entries = (await repo.once(dependencyPins)).filter(pin => pin.origin === 'catalog')
  const byKey = new Map(entries.map(pin => [`${pin.name} ${pin.subject}`, pin]))
  return pin => {
    const catalog = catalogOf(pin)
    return catalog === undefined ? pin : byKey.get(`${catalog} ${pin.subject}`)
  }
}
