import { expectAt, fieldOf, type MapNode, type Scalar } from '@fleet-drift/parsers'
import { lowestOf, type FoundPin, type Origin } from '@fleet-drift/pins'

/** The variant of a dependency that is a member of the same workspace. */
export const SIBLING = 'workspace:'

/** Only a range gets a `version`: `workspace:*`, URLs and dist-tags are never rewritten to a number. */
function dependencyPin(name: string, scalar: Scalar, origin: Origin, variant?: string): FoundPin {
  const spec = scalar.value
  const pin: FoundPin = { subject: `dependency:${name}`, value: spec, line: scalar.line, origin }
  let from = spec.startsWith('workspace:') ? 'workspace:'.length : 0
  if (spec.startsWith('npm:')) {
    const alias = /^npm:(?:((?:@[^/@]+\/)?[^/@]+)@)?/.exec(spec)!
    from = alias[0].length
    // Under another key, an alias is a second copy on purpose.
    if (alias[1] !== undefined && alias[1] !== name) variant = `${variant ?? ''} as ${alias[1]}`
  }
  if (variant !== undefined) pin.variant = variant
  if (statesVersion(spec.slice(from))) pin.version = fieldOf(scalar, from)
  return pin
}

function statesVersion(range: string): boolean {
  return /^[^:/]*\d[^:/]*$/.test(range.slice(0, 300)) && lowestOf(range) !== undefined
}

/** A table of name → specifier. */
export function dependencyPins(table: MapNode | undefined, origin: Origin, variant?: string): FoundPin[] {
  const pins: FoundPin[] = []
  for (const name of table?.entries.keys() ?? []) {
    // "//" is the customary key for a comment.
    const scalar = name.startsWith('//') ? undefined : expectAt(table, name, 'scalar')
    if (scalar) pins.push(dependencyPin(name, scalar, origin, variant))
  }
  return pins
}

/** `catalog` and `catalogs`, as pnpm, Yarn and Bun all write them. A named catalog is a variant. */
export function catalogPins(holder: MapNode | undefined): FoundPin[] {
  const named = expectAt(holder, 'catalogs', 'map')
  return [
    ...dependencyPins(expectAt(holder, 'catalog', 'map'), 'catalog').map(pin => ({ ...pin, name: 'default' })),
    ...[...(named?.entries.keys() ?? [])].flatMap(name =>
      dependencyPins(expectAt(named, name, 'map'), 'catalog', name === 'default' ? undefined : name).map(pin => ({
        ...pin,
        name,
      })),
    ),
  ]
}

/** An override that applies only under a parent or to some versions is a variant: it differs on purpose. */
export function overridePins(table: MapNode | undefined, parents: readonly string[] = []): FoundPin[] {
  return [...(table?.entries ?? [])].flatMap(([key, node]) => {
    const path = key === '.' ? parents : [...parents, key]
    if (key.startsWith('//') || node.kind === 'list' || path.length === 0 || path.length > 8) return []
    if (node.kind === 'map') return overridePins(node, path)
    const selector = path.join('>')
    const name = overriddenName(path.at(-1)!)
    const pin = dependencyPin(name, node, 'override', selector === name ? undefined : selector)
    // A plain override that stayed behind its dependency would undo the move, and npm refuses that.
    return [pin.variant === undefined ? { ...pin, strict: true } : pin]
  })
}

/** The last package of pnpm's `a@1>b@>2` or Yarn's `a/@s/b`. */
function overriddenName(selector: string): string {
  const last = selector.split(/(?<![@|\s])>/).at(-1)!
  const segments = last.split('/')
  const name = segments.slice(segments.at(-2)?.startsWith('@') ? -2 : -1).join('/')
  return name.replace(/(?<=.)@.*/s, '')
}
