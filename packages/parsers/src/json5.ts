// JSON5 is a subset of JavaScript's expressions, and the JSON5 libraries give no positions. Nothing here is evaluated.
import { limits, lineFinder, tooDeep, Unreadable } from '@fleet-drift/core'
import { parseExpressionAt, type Expression, type SpreadElement } from 'acorn'
import { addEntry, type MapNode, type Node } from './tree.ts'

export function parseJson5(text: string): Node {
  const lineAt = lineFinder(text)
  const convert = (node: Expression | SpreadElement | null, keyAt: number, depth: number): Node => {
    if (depth > limits.nesting) throw tooDeep(keyAt)
    if (!node) throw notData(keyAt)
    const { start, end } = node
    const place = { start, line: lineAt(start), keyLine: lineAt(keyAt) }
    if (node.type === 'ArrayExpression')
      return {
        kind: 'list',
        ...place,
        items: node.elements.map(item => convert(item, item?.start ?? start, depth + 1)),
      }
    if (node.type === 'ObjectExpression') {
      const map: MapNode = { kind: 'map', ...place, entries: new Map() }
      for (const entry of node.properties) {
        if (entry.type !== 'Property' || entry.computed) throw notData(entry.start)
        const key = entry.key.type === 'Literal' ? String(entry.key.value) : text.slice(entry.key.start, entry.key.end)
        addEntry(map, key, convert(entry.value, entry.start, depth + 1))
      }
      return map
    }
    const scalar = { kind: 'scalar', ...place, source: text } as const
    if (node.type === 'Literal' && typeof node.value === 'string')
      return { ...scalar, value: node.value, style: 'quoted', start: start + 1, end: end - 1 }
    const value = text.slice(start, end)
    if (!/^(?:true|false|null|[+-]?(?:Infinity|NaN|[\d.][\w.+-]*))$/.test(value)) throw notData(start)
    return { ...scalar, value, style: value === 'null' ? 'null' : 'literal', end }
  }
  return convert(expressionOf(text), 0, 0)
}

function expressionOf(text: string): Expression {
  try {
    return parseExpressionAt(text, 0, { ecmaVersion: 2019 })
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw tooDeep(0)
    const problem = error.message.replace(/ \(\d+:\d+\)$/, '').toLowerCase()
    throw new Unreadable(`it is not valid JSON5 (${problem})`, (error as SyntaxError & { pos: number }).pos)
  }
}

function notData(offset: number): Unreadable {
  return new Unreadable('it is not valid JSON5 (it holds code, where a value is wanted)', offset)
}
