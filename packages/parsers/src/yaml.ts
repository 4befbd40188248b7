import { limits, lineFinder, tooDeep, Unreadable } from '@fleet-drift/core'
import {
  EVENT_ID,
  getScalarValue,
  parseEvents,
  SCALAR_STYLE,
  YAMLException,
  type Event,
  type ScalarEvent,
} from 'js-yaml'
import { duplicateKey, type MapNode, type Node, type Scalar } from './tree.ts'

const MAX_JOINED_LINES = 200

/** The first document. Aliases and merge keys are resolved, and point at the text of their anchor. */
export function parseYaml(text: string): Node {
  return documentsIn(text, 1)[0]!
}

/** Every document, of which there is always one. */
export function parseYamlDocuments(text: string): Node[] {
  return documentsIn(text, Infinity)
}

function documentsIn(text: string, most: number): Node[] {
  const { events, parsed } = eventsOf(text)
  const lineAt = lineFinder(text)
  const anchors = new Map<string, { node: Node; size: number }>()
  let next = 1
  let nodes = 0
  let aliased = 0
  let lastOffset = 0

  const read = (): Node => {
    const event = events[next++]
    if (!event || event.type === EVENT_ID.POP || event.type === EVENT_ID.DOCUMENT) return nothing(text)
    const name = event.anchorStart < 0 ? undefined : text.slice(event.anchorStart, event.anchorEnd)
    if (event.type === EVENT_ID.ALIAS) {
      const anchor = anchors.get(name!)
      if (!anchor) throw new Unreadable(`the alias *${name} has no finished anchor before it`, event.anchorStart)
      nodes += anchor.size
      if ((aliased += anchor.size) > limits.yamlAliasNodes) {
        const problem = `its aliases stand for more than the limit of ${limits.yamlAliasNodes} nodes`
        throw new Unreadable(problem, event.anchorStart, 'Use fewer nested aliases.')
      }
      return Object.assign(Object.create(Object.getPrototypeOf(anchor.node)), anchor.node)
    }
    const before = nodes++
    const start = (lastOffset = Math.max(lastOffset, event.type === EVENT_ID.SCALAR ? event.valueStart : event.start))
    const line = lineAt(start)
    let node: Node
    if (event.type === EVENT_ID.SCALAR) node = new YamlScalar(text, parsed, event, start, line)
    else if (event.type === EVENT_ID.MAPPING)
      node = readEntries({ kind: 'map', entries: new Map(), start, line, keyLine: line })
    else {
      node = { kind: 'list', items: [], start, line, keyLine: line }
      while (!ends()) node.items.push(read())
    }
    if (name !== undefined) anchors.set(name, { node, size: nodes - before })
    return node
  }

  const ends = (): boolean => events[next]!.type === EVENT_ID.POP && ++next > 0

  const readEntries = (map: MapNode): MapNode => {
    const merged: Node[] = []
    while (!ends()) {
      const key = read()
      const value = read()
      if (key.kind !== 'scalar') continue
      value.keyLine = key.line
      if (key.value === '<<' && key.style === 'plain') merged.push(...(value.kind === 'list' ? value.items : [value]))
      else if (map.entries.has(key.value)) throw duplicateKey(key.value, key.start)
      else map.entries.set(key.value, value)
    }
    for (const other of merged) {
      for (const [key, value] of other.kind === 'map' ? other.entries : [])
        if (!map.entries.has(key)) map.entries.set(key, value)
    }
    return map
  }

  const documents = [read()]
  // Each document ends in one event, and the next starts with another.
  while (documents.length < most && (next += 2) < events.length) documents.push(read())
  const further = events.slice(next).find(event => event.type === EVENT_ID.MAPPING || event.type === EVENT_ID.SEQUENCE)
  if (further) documents[0]!.nextDocument = further.start
  return documents
}

/** Most of a workflow is scripts that no rule looks at, so a value is worked out when it is first asked for. */
class YamlScalar implements Scalar {
  readonly kind = 'scalar'
  readonly source: string
  readonly start: number
  readonly end: number
  readonly line: number
  readonly style: Scalar['style']
  keyLine: number
  private readonly parsed: string
  private readonly event: ScalarEvent
  private known: string | undefined

  constructor(source: string, parsed: string, event: ScalarEvent, start: number, line: number) {
    this.source = source
    this.parsed = parsed
    this.event = event
    this.start = start
    this.end = Math.max(start, event.valueEnd)
    this.line = this.keyLine = line
    if (event.style !== SCALAR_STYLE.PLAIN) this.style = event.style >= SCALAR_STYLE.LITERAL_BLOCK ? 'block' : 'quoted'
    else this.style = this.end - start <= 4 && /^(?:~|null|Null|NULL|)$/.test(this.value) ? 'null' : 'plain'
  }

  get value(): string {
    return (this.known ??= this.event.valueStart < 0 ? '' : getScalarValue(this.parsed, this.event))
  }
}

function nothing(source: string): Scalar {
  return { kind: 'scalar', value: '', style: 'null', start: 0, end: 0, line: 1, keyLine: 1, source }
}

/**
 * GitHub and pnpm accept a line of a `[…]` or a quoted string that is indented less than YAML demands. Such a line is
 * joined to the one before it, with spaces, which moves no offset.
 */
function eventsOf(text: string): { events: Event[]; parsed: string } {
  for (let parsed = text, joined = 0; ; joined++) {
    try {
      return { events: parseEvents(parsed, { maxDepth: limits.nesting }), parsed }
    } catch (error) {
      if (error instanceof RangeError) throw tooDeep(0)
      if (!(error instanceof YAMLException)) throw error
      const offset = Math.min(error.mark?.position ?? 0, text.length)
      if (error.reason.includes('maxDepth')) throw tooDeep(offset)
      const lineEnd = parsed.lastIndexOf('\n', offset - 1)
      const affordable = joined < MAX_JOINED_LINES && joined * text.length < limits.fileBytes / 4
      if (error.reason !== 'deficient indentation' || lineEnd < 0 || !affordable) {
        throw new Unreadable(`it is not valid YAML (${error.reason})`, offset)
      }
      const lineStart = parsed.lastIndexOf('\n', lineEnd - 1) + 1
      const from = lineStart + parsed.slice(lineStart, lineEnd + 1).search(/(?:^|\s)#|\r?\n/)
      parsed = parsed.slice(0, from) + ' '.repeat(lineEnd + 1 - from) + parsed.slice(lineEnd + 1)
    }
  }
}
