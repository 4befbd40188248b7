import { limits, lineFinder, tooDeep, Unreadable } from '@fleet-drift/core'
import { ParseError, parseTOML, type AST } from 'toml-eslint-parser'
import type { MapNode, Node } from './tree.ts'

export function parseToml(text: string): Node {
  const root = emptyMap(0, 1)
  const convert = (node: AST.TOMLContentNode, depth: number): Node => {
    const [start, end] = node.range
    const line = node.loc.start.line
    if (depth > limits.nesting) throw tooDeep(start)
    if (node.type === 'TOMLInlineTable') return fill(emptyMap(start, line), node.body, depth)
    if (node.type === 'TOMLArray') {
      return { kind: 'list', items: node.elements.map(item => convert(item, depth + 1)), start, line, keyLine: line }
    }
    const shared = { kind: 'scalar', line, keyLine: line, source: text } as const
    return node.kind === 'string'
      ? { ...shared, value: node.value, style: 'quoted', start: start + 1, end: end - 1 }
      : { ...shared, value: text.slice(start, end), style: 'literal', start, end }
  }
  const fill = (map: MapNode, pairs: AST.TOMLKeyValue[], depth: number): MapNode => {
    for (const { key, value } of pairs) {
      const names = namesOf(key)
      descend(map, names.slice(0, -1)).entries.set(names.at(-1)!, convert(value, depth + 1))
    }
    return map
  }
  for (const item of programOf(text).body[0].body) {
    if (item.type === 'TOMLKeyValue') fill(root, [item], 0)
    else fill(item.kind === 'array' ? appended(root, item) : descend(root, namesOf(item.key)), item.body, 0)
  }
  return root
}

/** The older `rust-toolchain` holds one word, and no TOML. */
export function parseTomlOrWord(text: string): Node {
  const value = text.trim()
  if (!/^[\w.-]+$/.test(value)) return parseToml(text)
  const start = text.indexOf(value)
  const line = lineFinder(text)(start)
  return { kind: 'scalar', value, style: 'quoted', start, end: start + value.length, line, keyLine: line, source: text }
}

function programOf(text: string): AST.TOMLProgram {
  try {
    return parseTOML(text, { tomlVersion: '1.1' })
  } catch (error) {
    if (error instanceof RangeError) throw tooDeep(0)
    if (!(error instanceof ParseError)) throw error
    // What is missing at the end of a line is noticed only after it.
    const offset = /^\s*$/.test(text.slice(error.index)) ? text.trimEnd().length : error.index
    throw new Unreadable(`it is not valid TOML (${error.message.toLowerCase()})`, offset)
  }
}

function namesOf(key: AST.TOMLKey): string[] {
  return key.keys.map(part => (part.type === 'TOMLBare' ? part.name : part.value))
}

/** The table that a `[[name]]` adds. */
function appended(root: MapNode, { key, range, loc }: AST.TOMLTable): MapNode {
  const names = namesOf(key)
  const [parent, table] = [descend(root, names.slice(0, -1)), emptyMap(range[0], loc.start.line)]
  const list = parent.entries.get(names.at(-1)!)
  if (list?.kind === 'list') list.items.push(table)
  else parent.entries.set(names.at(-1)!, { ...table, kind: 'list', items: [table] })
  return table
}

function descend(map: MapNode, names: string[]): MapNode {
  for (const name of names) {
    const found = map.entries.get(name)
    // Below an array of tables, a key goes on in the last one.
    let child = found?.kind === 'list' ? found.items.at(-1) : found
    if (child?.kind !== 'map') map.entries.set(name, (child = emptyMap(map.start, map.line)))
    map = child
  }
  return map
}

function emptyMap(start: number, line: number): MapNode {
  return { kind: 'map', entries: new Map(), start, line, keyLine: line }
}
