// Reads `const CASCADE_RULES = { … }` from a script, without running it.
import { lineFinder } from '@fleet-drift/core'

export interface RulesLiteral {
  rules: { prefix: string; names: string[]; line: number }[]
  /** The first line that is more than strings, arrays and constants. */
  unreadLine?: number
}

interface Token {
  text: string
  offset: number
}

const TOKEN = /\/\/.*|\/\*[^]*?(?:\*\/|$(?![^]))|'[^'\n]*'?|"[^"\n]*"?|`[^`]*`?|\.\.\.|[\w$]+|\S/g
const NAME = 'CASCADE_RULES'
const MAX_DEPTH = 20

export function parseRulesLiteral(text: string): RulesLiteral {
  const lineAt = lineFinder(text)
  const tokens: Token[] = []
  for (const { 0: token, index } of text.matchAll(TOKEN))
    if (!/^\/[/*]/.test(token)) tokens.push({ text: token, offset: index })
  const textAt = (at: number): string => tokens[at]?.text ?? ''
  const stringAt = (at: number): string | undefined =>
    /^(['"`])[^$]*\1$/.test(textAt(at)) ? textAt(at).slice(1, -1) : undefined
  const starts = valueStarts(tokens)
  const constants = new Map<string, string[] | undefined>()

  /** The strings of an array, a string or a constant, and the token after it. */
  const listAt = (start: number, depth: number): [names: string[], end: number] | undefined => {
    const word = textAt(start)
    if (depth > MAX_DEPTH) return undefined
    if (stringAt(start) !== undefined) return [[stringAt(start)!], start + 1]
    if (starts.has(word)) {
      if (!constants.has(word)) constants.set(word, undefined).set(word, listAt(starts.get(word)!, depth + 1)?.[0])
      return constants.get(word) && textAt(start + 1) !== '.' ? [constants.get(word)!, start + 1] : undefined
    }
    if (word !== '[') return undefined
    const names = new Set<string>()
    let at = start + 1
    while (textAt(at) !== ']') {
      const item = listAt(textAt(at) === '...' ? at + 1 : at, depth + 1)
      if (!item) return undefined
      for (const name of item[0]) names.add(name)
      at = textAt(item[1]) === ',' ? item[1] + 1 : item[1]
    }
    return textAt(at + 1) === '.' ? undefined : [[...names], textAt(at + 1) === 'as' ? at + 3 : at + 1]
  }

  const literal: RulesLiteral = { rules: [] }
  const start = starts.get(NAME)
  if (start === undefined || textAt(start) !== '{')
    return { rules: [], unreadLine: lineAt(Math.max(0, text.indexOf(NAME))) }
  for (let at = start + 1; textAt(at) !== '}';) {
    const line = lineAt(tokens[at]?.offset ?? text.length)
    const prefix = stringAt(at) ?? /^[\w$]+$/.exec(textAt(at))?.[0]
    const list = textAt(at + 1) === ':' ? listAt(at + 2, 0) : undefined
    if (prefix === undefined || (!list && prefix !== '__proto__')) return { ...literal, unreadLine: line }
    if (list) literal.rules.push({ prefix, names: list[0], line })
    const end = list?.[1] ?? at + 3
    at = textAt(end) === ',' ? end + 1 : end
  }
  return literal
}

/** For each constant, its value's first token: past any type, and past `Object.freeze(`. */
function valueStarts(tokens: Token[]): Map<string, number> {
  const starts = new Map<string, number>()
  let declared: string | undefined
  tokens.forEach(({ text }, at) => {
    if (text === 'const' || text === 'let') declared = /^[\w$]+$/.exec(tokens[at + 1]?.text ?? '')?.[0]
    if (text !== '=' || declared === undefined) return
    if (!starts.has(declared)) starts.set(declared, tokens[at + 3]?.text === 'freeze' ? at + 5 : at + 1)
    declared = undefined
  })
  return starts
}
