// The one tree that JSON, YAML and TOML are all read into. Every node knows where it stands.
import { Unreadable, type Field } from '@fleet-drift/core'

interface Located {
  start: number
  line: number
  /** The line of the key that this node is the value of; else its own line. */
  keyLine: number
  /** On the root of a YAML file: where a further document with content starts. */
  nextDocument?: number
}

export interface MapNode extends Located {
  kind: 'map'
  entries: Map<string, Node>
  /** JSON keys that stand twice with different values. The last one wins, as in `JSON.parse`. */
  duplicates?: Set<string>
}

export interface ListNode extends Located {
  kind: 'list'
  items: Node[]
}

export interface Scalar extends Located {
  kind: 'scalar'
  /** `start` and `end` leave out the quotes. A block scalar starts on the line after its `|` or `>`. */
  end: number
  /** As it was typed, with escapes resolved: the number `1.10` is `'1.10'`. */
  readonly value: string
  /** `plain` is an unquoted YAML scalar; `literal` is a JSON number or boolean; `null` is either format's. */
  style: 'quoted' | 'plain' | 'block' | 'literal' | 'null'
  /** Its JSON key stands twice with this same value, which does no harm until one of them is edited. */
  repeated?: true
  /** The whole file's text. */
  source: string
}

export type Node = MapNode | ListNode | Scalar

/** Adds a key as JSON does, where one may stand twice. */
export function addEntry(map: Pick<MapNode, 'entries' | 'duplicates'>, key: string, node: Node): void {
  const earlier = map.entries.get(key)
  if (earlier?.kind === 'scalar' && node.kind === 'scalar' && earlier.value === node.value) node.repeated = true
  else if (earlier) (map.duplicates ??= new Set()).add(key)
  map.entries.set(key, node)
}

/** The node at a path of keys, if there is one. */
export function at(node: Node | undefined, ...keys: string[]): Node | undefined {
  for (const key of keys) node = node?.kind === 'map' ? node.entries.get(key) : undefined
  return node
}

export function scalarAt(node: Node | undefined, ...keys: string[]): Scalar | undefined {
  const found = at(node, ...keys)
  return found?.kind === 'scalar' && found.style !== 'null' ? found : undefined
}

export function textAt(node: Node | undefined, ...keys: string[]): string | undefined {
  return scalarAt(node, ...keys)?.value
}

/** Empty for anything but a map. */
export function entriesAt(node: Node | undefined, ...keys: string[]): [string, Node][] {
  const found = at(node, ...keys)
  return found?.kind === 'map' ? [...found.entries] : []
}

/** A list's items. A lone value counts as a list of one, as in most formats that take either. */
export function itemsAt(node: Node | undefined, ...keys: string[]): Node[] {
  const found = at(node, ...keys)
  return found?.kind === 'list' ? found.items : found && !isNull(found) ? [found] : []
}

export function isNull(node: Node): boolean {
  return node.kind === 'scalar' && node.style === 'null'
}

const KIND_NAMES = { map: 'an object', list: 'a list', scalar: 'a single value' } as const

/** Insists on a kind of node. Absent and null pass, as undefined. */
export function expectKind<K extends Node['kind']>(
  node: Node | undefined,
  kind: K,
  name: string,
): Extract<Node, { kind: K }> | undefined {
  if (!node || isNull(node)) return undefined
  if (node.kind === kind) return node as Extract<Node, { kind: K }>
  const wanted = KIND_NAMES[kind]
  throw new Unreadable(
    `${name} is ${KIND_NAMES[node.kind]}, where ${wanted} is wanted`,
    node.start,
    `Make ${name} ${wanted}.`,
  )
}

/** Like `at`, for a key that matters: it must stand once, and hold the right kind of node. */
export function expectAt<K extends Node['kind']>(
  map: MapNode | undefined,
  key: string,
  kind: K,
): Extract<Node, { kind: K }> | undefined {
  const node = map?.entries.get(key)
  if (map?.duplicates?.has(key)) throw duplicateKey(key, node!.start)
  return node?.kind === kind && !isNull(node)
    ? (node as Extract<Node, { kind: K }>)
    : expectKind(node, kind, `"${key}"`)
}

export function duplicateKey(key: string, offset: number): Unreadable {
  return new Unreadable(`the key "${key}" stands twice`, offset, `Remove one "${key}".`)
}

/**
 * Part of a scalar's value, as a span of the file. If escapes make the two differ, the span is still roughly right
 * for pointing at; `isVerbatim` says whether it may be edited.
 */
export function fieldOf(scalar: Scalar, from: number = 0, to: number = scalar.value.length): Field {
  const field: Field = {
    text: scalar.value.slice(from, to),
    start: scalar.start + from,
    end: scalar.start + to,
    line: scalar.line,
  }
  if (scalar.style === 'plain' && from === 0 && to === scalar.value.length) field.bare = true
  if (!isVerbatim(scalar)) field.escaped = true
  if (scalar.repeated) field.repeated = true
  return field
}

export function isVerbatim(scalar: Scalar): boolean {
  return scalar.style !== 'literal' && scalar.source.startsWith(scalar.value, scalar.start)
}

export function asObject(node: Node): MapNode {
  const map = expectKind(node, 'map', 'the file')
  if (!map) throw new Unreadable('it holds null, where an object is wanted', node.start)
  return map
}
