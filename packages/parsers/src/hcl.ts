// The parsers for Terraform's language that run in Node give no positions. This one reads no more than a pin needs.
import { lineFinder, Unreadable, type Field } from '@fleet-drift/core'

/** A block at the top of a file. */
export interface Block {
  type: string
  /** Its own attributes whose value is one plain string. */
  strings: Map<string, Field>
  /** The names of all its own attributes. */
  names: string[]
}

const TOKEN = /#.*|\/\/.*|\/\*[^]*?(?:\*\/|$)|<<-?([A-Za-z_][\w-]*)[ \t]*\r?\n|[A-Za-z_][\w-]*|["{}\n]/g
const IN_STRING = /\\.|\$\$\{|%%\{|[$%]\{|["\n]/g
const PLAIN_VALUE = /[ \t]*=[ \t]*"((?:[^"\\\n$%]|[$%](?!\{))*)"[ \t]*(?=[\r\n#/}]|$)/dy

export function parseHcl(text: string): Block[] {
  const lineAt = lineFinder(text)
  const blocks: Block[] = []
  /** The braces and quotes that are open. */
  const open: { mark: '{' | '"'; at: number }[] = []
  let firstWord: string | undefined
  for (let at = 0; ;) {
    const isInString = open.at(-1)?.mark === '"'
    const pattern = isInString ? IN_STRING : TOKEN
    pattern.lastIndex = at
    const match = pattern.exec(text)
    if (!match || (isInString && match[0] === '\n')) break
    const [token, heredoc] = match
    at = pattern.lastIndex
    if (token === '"' && isInString) open.pop()
    else if (token === '"') open.push({ mark: '"', at: match.index })
    else if (/^[$%]?\{$/.test(token)) {
      if (open.length === 0) blocks.push({ type: firstWord ?? '', strings: new Map(), names: [] })
      open.push({ mark: '{', at: match.index })
    } else if (isInString) continue
    else if (token === '}' && !open.pop()) throw new Unreadable('it closes a brace that is not open', match.index)
    else if (token === '\n') firstWord = undefined
    else if (heredoc !== undefined) at = endOfHeredoc(text, heredoc, at)
    else if (/^\w/.test(token)) {
      firstWord ??= token
      if (open.length === 1 && firstWord === token && /^[ \t]*=(?!=)/.test(text.slice(at, at + 80)))
        blocks.at(-1)!.names.push(token)
      PLAIN_VALUE.lastIndex = at
      const [start, end] = (open.length === 1 && PLAIN_VALUE.exec(text)?.indices?.[1]) || []
      if (start !== undefined)
        blocks.at(-1)!.strings.set(token, { text: text.slice(start, end), start, end: end!, line: lineAt(start) })
    }
  }
  const unclosed = open.at(-1)
  if (unclosed) throw new Unreadable(`a ${unclosed.mark === '{' ? 'brace' : 'string'} is never closed`, unclosed.at)
  return blocks
}

function endOfHeredoc(text: string, name: string, from: number): number {
  const end = new RegExp(`^[ \\t]*${name}[ \\t]*$`, 'gm')
  end.lastIndex = from
  if (!end.test(text)) throw new Unreadable(`the text that <<${name} opens is never closed`, from)
  return end.lastIndex
}
