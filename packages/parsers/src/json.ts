import { limits, lineFinder, tooDeep, Unreadable } from '@fleet-drift/core'
import { printParseErrorCode, visit } from 'jsonc-parser'
import { MAX_OUTLINE, outline } from './json-outline.ts'
import { addEntry, type ListNode, type MapNode, type Node } from './tree.ts'

export function parseJson(text: string): Node {
  return quickly(text) ?? parse(text, false)
}

/** JSON that may hold comments and trailing commas. */
export function parseJsonc(text: string): Node {
  return quickly(text) ?? parse(text, true)
}

function quickly(text: string): Node | undefined {
  if (text.length > MAX_OUTLINE.length) return undefined
  try {
    JSON.parse(text)
  } catch {
    return undefined
  }
  return outline(text)
}

function parse(text: string, lenient: boolean): Node {
  if (text.trim() === '')
    throw new Unreadable('it is empty, where JSON is wanted', 0, 'Restore its content, or delete it.')
  const lineAt = lineFinder(text)
  const top: ListNode = { kind: 'list', items: [], start: 0, line: 1, keyLine: 1 }
  const open: (MapNode | ListNode)[] = [top]
  let key = ''
  let keyLine = 1
  const add = (node: Node): void => {
    const parent = open[open.length - 1]!
    if (parent.kind === 'list') return void parent.items.push(node)
    node.keyLine = keyLine
    addEntry(parent, key, node)
  }
  const begin = (node: MapNode | ListNode): void => {
    add(node)
    if (open.push(node) > limits.nesting + 1) throw tooDeep(node.start)
  }
  visit(
    text,
    {
      onObjectBegin: start =>
        begin({ kind: 'map', entries: new Map(), start, line: lineAt(start), keyLine: lineAt(start) }),
      onArrayBegin: start => begin({ kind: 'list', items: [], start, line: lineAt(start), keyLine: lineAt(start) }),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (name, start) => void ([key, keyLine] = [name, lineAt(start)]),
      onLiteralValue: (value: unknown, offset, length) => {
        const quote = typeof value === 'string' ? 1 : 0
        const [start, end, line] = [offset + quote, offset + length - quote, lineAt(offset)]
        const style = quote ? 'quoted' : value === null ? 'null' : 'literal'
        add({
          kind: 'scalar',
          value: quote ? (value as string) : text.slice(start, end),
          style,
          start,
          end,
          line,
          keyLine: line,
          source: text,
        })
      },
      onError: (code, offset) => {
        const problem = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, ' $&')
          .toLowerCase()
        throw new Unreadable(`it is not valid JSON (${problem})`, offset)
      },
    },
    { disallowComments: !lenient, allowTrailingComma: lenient },
  )
  return top.items[0]!
}
