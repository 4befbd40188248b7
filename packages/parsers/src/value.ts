// One value of a JSON, YAML or TOML file, as text that can be carried to another file of the same format.
import type { Field, Span } from '@fleet-drift/core'
import { at, type MapNode, type Node } from './tree.ts'

export type Format = 'json' | 'yaml' | 'toml'

export function formatOf(file: string): Format {
  return /\.ya?ml$/i.test(file) ? 'yaml' : /\.toml$/i.test(file) ? 'toml' : 'json'
}

/** The keys that a dotted path stands for. A key may hold dots itself, as `editor.tabSize` does. */
export function keysAt(node: Node | undefined, path: string): string[] | undefined {
  if (at(node, path)) return [path]
  for (const { index } of path.matchAll(/\./g)) {
    const child = at(node, path.slice(0, index))
    const rest = child && keysAt(child, path.slice(index + 1))
    if (rest) return [path.slice(0, index), ...rest]
  }
  return undefined
}

/** A line for each value, with its keys. Equal for equal data, whatever the layout, the comments and the order of keys. */
export function leavesOf(node: Node, prefix: string = ''): string[] {
  if (node.kind === 'map')
    return [...node.entries].flatMap(([key, child]) => leavesOf(child, prefix + JSON.stringify(key))).sort()
  if (node.kind === 'list')
    return [`${prefix}[]`, ...node.items.flatMap((item, index) => leavesOf(item, `${prefix}[${index}]`))]
  const isTyped =
    node.style === 'literal' || (node.style === 'plain' && /^(?:true|false|[+-]?\d+(?:\.\d+)?)$/.test(node.value))
  return [`${prefix}=${node.style === 'null' ? '' : isTyped ? node.value : JSON.stringify(node.value)}`]
}

/** Where a value is written. Undefined for a TOML table, whose parts may lie anywhere. */
export function valueField(text: string, format: Format, root: Node, keys: readonly string[]): Field | undefined {
  const node = at(root, ...keys)!
  const end = endOf(text, format, node)
  if (end === undefined) return undefined
  let start = node.start - Number(node.kind === 'scalar' && node.style === 'quoted')
  if (format === 'yaml' && !isBracketed(text, at(root, ...keys.slice(0, -1))!)) {
    const row = startOfLine(text, node.keyLine)
    start = row + text.slice(row).search(/:(?:\s|$)/) + 1
  }
  return { text: text.slice(start, Math.max(start, end)), start, end: Math.max(start, end), line: node.keyLine }
}

/** A field's text without the indentation of its key. */
export function dedented(text: string, { text: value, line }: Field): string {
  return value
    .replaceAll('\r\n', '\n')
    .replaceAll(`\n${indentOf(text, line)}`, '\n')
    .replace(/^ +/, '')
}

/**
 * The ways to give a key a value, the best first. Not every layout takes every way, so parse the result.
 * @param value As `dedented` gives it.
 */
export function waysToSet(
  text: string,
  format: Format,
  root: Node,
  keys: readonly string[],
  value: string,
): (Span & { text: string })[] {
  const depth = keys.findIndex((_, index) => !at(root, ...keys.slice(0, index + 1)))
  if (depth < 0) {
    const field = valueField(text, format, root, keys)
    if (!field) return []
    const gap = text[field.start - 1] === ':' && format === 'yaml' && !value.startsWith('\n') ? ' ' : ''
    return [{ ...field, text: gap + indented(value, indentOf(text, field.line)) }]
  }
  const map = at(root, ...keys.slice(0, depth))!
  if (map.kind !== 'map') return []
  const missing = keys.slice(depth)
  const insertions = isBracketed(text, map)
    ? [intoBraces(text, format, map, missing, value)]
    : format === 'yaml'
      ? [intoBlock(text, map, missing, value)]
      : intoTable(text, map, keys, missing, value)
  return insertions.map(([offset, added]) => ({ start: offset, end: offset, text: added }))
}

type Insertion = [offset: number, text: string]

function intoBraces(text: string, format: Format, map: MapNode, keys: readonly string[], value: string): Insertion {
  const last = [...map.entries.values()].at(-1)
  const isTall = last ? last.keyLine > map.line : format === 'json'
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  '
  const colon = format === 'toml' ? ' = ' : ': '
  const braced = (inner: string): string => (isTall ? `{${indented(`\n${inner}`, step)}\n}` : `{ ${inner} }`)
  const entry = keys.reduceRight(
    (inner, key, index) => nameOf(key, format) + colon + (index < keys.length - 1 ? braced(inner) : inner),
    value,
  )
  return last
    ? [endOf(text, format, last)!, indented(`,${isTall ? '\n' : ' '}${entry}`, indentOf(text, last.keyLine))]
    : [map.start + 1, indented(braced(entry).slice(1, -1), indentOf(text, map.line))]
}

function intoBlock(text: string, map: MapNode, keys: readonly string[], value: string): Insertion {
  const entry = keys.reduceRight(
    (inner, key, index) => `${nameOf(key, 'yaml')}:${index < keys.length - 1 ? indented(`\n${inner}`, '  ') : inner}`,
    value.startsWith('\n') ? value : ` ${value}`,
  )
  return [endOfLine(text, endOf(text, 'yaml', map)!), indented(`\n${entry}`, indentOf(text, map.line))]
}

function intoTable(
  text: string,
  table: MapNode,
  keys: readonly string[],
  missing: readonly string[],
  value: string,
): Insertion[] {
  const dotted = (names: readonly string[]): string => names.map(name => nameOf(name, 'toml')).join('.')
  const end = [...table.entries.values()].flatMap(node => endOf(text, 'toml', node) ?? []).at(-1)
  const entry = `${dotted(keys.slice(-1))} = ${value}`
  const beside: Insertion[] = end === undefined ? [] : [[endOfLine(text, end), `\n${dotted(missing)} = ${value}`]]
  const apart: Insertion =
    keys.length === 1 ? [0, `${entry}\n`] : [text.trimEnd().length, `\n\n[${dotted(keys.slice(0, -1))}]\n${entry}`]
  return missing.length === 1 ? [...beside, apart] : [apart, ...beside]
}

function endOf(text: string, format: Format, node: Node): number | undefined {
  if (node.kind === 'scalar') {
    if (node.style === 'quoted') return node.end + 1
    return node.style === 'block' ? text.slice(0, node.end).trimEnd().length : node.end
  }
  const last = (node.kind === 'map' ? [...node.entries.values()] : node.items).at(-1)
  const isInline = isBracketed(text, node)
  const from = last ? endOf(text, format, last) : node.start + 1
  if (!isInline || from === undefined) return format === 'yaml' ? from : undefined
  const filler = /[\]}]|(?:#|\/\/).*|\/\*[^]*?\*\//g
  filler.lastIndex = from
  for (let match = filler.exec(text); match; match = filler.exec(text))
    if (/^[\]}]/.test(match[0])) return filler.lastIndex
  return undefined
}

function isBracketed(text: string, node: Node): boolean {
  return text[node.start] === (node.kind === 'map' ? '{' : '[')
}

function nameOf(key: string, format: Format): string {
  return format !== 'json' && /^[\w-]+$/.test(key) ? key : JSON.stringify(key)
}

function indented(text: string, indent: string): string {
  return text.replace(/\n(?!\n)/g, `\n${indent}`)
}

function startOfLine(text: string, line: number): number {
  let offset = 0
  for (let at = 1; at < line; at++) offset = text.indexOf('\n', offset) + 1
  return offset
}

function endOfLine(text: string, offset: number): number {
  return offset + text.slice(offset).search(/\r?\n|$/)
}

function indentOf(text: string, line: number): string {
  return /^[ \t]*/.exec(text.slice(startOfLine(text, line)))![0]
}
