// The quick way to a tree, for text that `JSON.parse` has accepted. A manifest is mostly scripts and exports that no
// rule reads, so the children of an object or a list are found only when they are asked for.
import { lineFinder } from '@fleet-drift/core'
import { addEntry, type ListNode, type MapNode, type Node } from './tree.ts'

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`
const VALUE = String.raw`(${STRING}|[{[]|[^\s,\]}]+)`
const MEMBER = new RegExp(String.raw`([\s,]*)(${STRING})\s*:\s*${VALUE}`, 'y')
const ITEM = new RegExp(String.raw`[\s,]*${VALUE}`, 'y')
const TO_BRACKET = new RegExp(String.raw`[^"{}[\]]*(?:${STRING}[^"{}[\]]*)*`, 'y')

/** The patterns keep a stack as long as their match. Deep nesting is left to the reader that enforces its limit. */
export const MAX_OUTLINE = { length: 500_000, depth: 32 }

/** Undefined if the text nests too deeply for this way. */
export function outline(text: string): Node | undefined {
  const ends = containerEnds(text)
  return ends && new Outline(text, ends).itemsFrom(0)[0]
}

/** Where each object and list ends, by where it starts. */
function containerEnds(text: string): Map<number, number> | undefined {
  const ends = new Map<number, number>()
  const open: number[] = []
  for (let at = 0; ; at++) {
    TO_BRACKET.lastIndex = at
    TO_BRACKET.test(text)
    at = TO_BRACKET.lastIndex
    if (at >= text.length) return ends
    if (text[at] === '}' || text[at] === ']') ends.set(open.pop()!, at + 1)
    else if (open.push(at) > MAX_OUTLINE.depth) return undefined
  }
}

class Outline {
  readonly #text: string
  readonly #ends: Map<number, number>
  readonly #lineAt: (offset: number) => number

  constructor(text: string, ends: Map<number, number>) {
    this.#text = text
    this.#ends = ends
    this.#lineAt = lineFinder(text)
  }

  itemsFrom(offset: number): Node[] {
    const items: Node[] = []
    ITEM.lastIndex = offset
    for (let match = ITEM.exec(this.#text); match; match = ITEM.exec(this.#text)) {
      const start = ITEM.lastIndex - match[1]!.length
      items.push(this.#node(match[1]!, start))
      ITEM.lastIndex = this.#ends.get(start) ?? ITEM.lastIndex
    }
    return items
  }

  membersFrom(offset: number): Pick<MapNode, 'entries' | 'duplicates'> {
    const members = { entries: new Map<string, Node>() }
    MEMBER.lastIndex = offset
    for (let match = MEMBER.exec(this.#text); match; match = MEMBER.exec(this.#text)) {
      const start = MEMBER.lastIndex - match[3]!.length
      const node = this.#node(match[3]!, start)
      const keyStart = match.index + match[1]!.length
      // The key is nearly always followed by `: ` and its value.
      if (start - keyStart !== match[2]!.length + 2 || this.#text[start - 1] !== ' ')
        node.keyLine = this.#lineAt(keyStart)
      addEntry(members, unquoted(match[2]!), node)
      if (node.kind !== 'scalar') MEMBER.lastIndex = this.#ends.get(start)!
    }
    return members
  }

  #node(token: string, offset: number): Node {
    const line = this.#lineAt(offset)
    if (token === '{') return new LazyMap(this, offset, line)
    if (token === '[') return new LazyList(this, offset, line)
    const quote = token[0] === '"' ? 1 : 0
    return {
      kind: 'scalar',
      value: quote ? unquoted(token) : token,
      style: quote ? 'quoted' : token === 'null' ? 'null' : 'literal',
      start: offset + quote,
      end: offset + token.length - quote,
      line,
      keyLine: line,
      source: this.#text,
    }
  }
}

function unquoted(token: string): string {
  return token.includes('\\') ? JSON.parse(token) : token.slice(1, -1)
}

class Container {
  protected readonly outline: Outline
  readonly start: number
  readonly line: number
  keyLine: number

  constructor(owner: Outline, start: number, line: number) {
    this.outline = owner
    this.start = start
    this.line = this.keyLine = line
  }
}

class LazyMap extends Container implements MapNode {
  readonly kind = 'map'
  #members: Pick<MapNode, 'entries' | 'duplicates'> | undefined

  get entries(): Map<string, Node> {
    return (this.#members ??= this.outline.membersFrom(this.start + 1)).entries
  }

  get duplicates(): Set<string> | undefined {
    return (this.#members ??= this.outline.membersFrom(this.start + 1)).duplicates
  }
}

class LazyList extends Container implements ListNode {
  readonly kind = 'list'
  #items: Node[] | undefined

  get items(): Node[] {
    return (this.#items ??= this.outline.itemsFrom(this.start + 1))
  }
}
