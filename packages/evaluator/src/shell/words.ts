import type { ParameterExpansionPart, Word, WordPart } from 'unbash'
import {
  anyOf,
  concat,
  either,
  EMPTY,
  flowOf,
  isKnown,
  known,
  mapTexts,
  spreadTexts,
  textOf,
  unknown,
} from '../flow/value.ts'
import type { Value } from '../flow/value.ts'
import { isGlob } from '../patterns/dialects.ts'
import type { Frame } from './machine.ts'
import { applyOperation } from './parameters.ts'
import { capture } from './streams.ts'

/** Marks where an unquoted value splits into words. */
const BREAK = '\x01'
const INSERT = /\ue000(\d+)\ue001/

type Wordlike = Pick<Word, 'text' | 'parts'> & { value?: string }

/** Takes the place of a `${{ }}` in a script, wherever it stands, so that its value is never parsed as code. */
export function insertMark(index: number): string {
  return `\ue000${index}\ue001`
}

/** A word as one value, as in an assignment. */
export function expand(word: Wordlike, frame: Frame): Value {
  if (!word.parts) return withInserts(word.value ?? word.text, frame)
  if (word.parts.length === 1) return expandPart(word.parts[0]!, frame)
  return frame.shell.paidFor(concat(word.parts.map(part => expandPart(part, frame))))
}

/** A word as a command's arguments: split, and with globs expanded. */
export function expandFields(word: Word, frame: Frame): Value[] {
  if (!word.parts && !/[*?[\ue000]/.test(word.text)) return [known(word.value)]
  const parts: readonly WordPart[] = word.parts ?? [
    { type: 'Literal', pos: word.pos, end: word.end, text: word.text, value: word.value },
  ]
  const only = parts.length === 1 && parts[0]!.type === 'DoubleQuoted' ? parts[0]!.parts : []
  if (only.length === 1 && /^\$(?:@|\{@(?::\d+)?\}|\{\w+\[@\]\})$/.test(only[0]!.text)) {
    const list = expandPart(only[0]!, frame)
    return [...(list.items ?? [list])]
  }
  if (parts.length === 1 && parts[0]!.type.endsWith('Quoted')) return [expand(word, frame)]
  const isQuoted = (part: WordPart): boolean => part.type.endsWith('Quoted')
  let globs = false
  const pieces = parts.map(part => {
    if (isQuoted(part)) return expandPart(part, frame)
    const value = expandPart(part, frame)
    if (part.type === 'Literal' && !INSERT.test(part.text)) return value
    globs ||= value.texts.some(isGlob)
    return mapTexts(value, text => text.replace(/\s+/g, BREAK))
  })
  const { texts, flow } = frame.shell.paidFor(concat(pieces))
  const lists = texts.map(text =>
    (text === '' && parts.some(isQuoted) ? [''] : text.split(BREAK).filter(Boolean)).flatMap(field =>
      globs ? expandGlob(field, frame) : field,
    ),
  )
  const spreads = parts.some(part => part.type === 'BraceExpansion')
  if (!spreads && lists.every(list => list.length === 1)) return [anyOf(lists.flat(), flow)]
  // Lists of different lengths cannot be lined up, so every word of each is passed.
  return (lists.length === 1 ? lists[0]! : [...new Set(lists.flat())]).map(text => known(text, flow))
}

export function arrayOf(items: readonly Value[]): Value {
  return { ...concat(items, ' '), items }
}

function expandGlob(pattern: string, { shell }: Frame): string[] {
  if (!isGlob(pattern) || !isKnown(pattern)) return [pattern]
  shell.spend(20)
  const matches = shell.world.disk.glob(shell.cwd, pattern)
  return matches.length > 0 ? matches : [pattern]
}

function withInserts(text: string, { origin }: Frame): Value {
  if (!text.includes('\ue000')) return known(text)
  return concat(
    text.split(INSERT).map((piece, at) => (at % 2 ? (origin.inserts[Number(piece)] ?? unknown()) : known(piece))),
  )
}

function expandPart(part: WordPart, frame: Frame): Value {
  switch (part.type) {
    case 'Literal':
    case 'Glob':
    case 'SingleQuoted':
    case 'AnsiCQuoted':
      return withInserts(part.value, frame)
    case 'DoubleQuoted':
    case 'LocaleString':
      return expand(part, frame)
    case 'SimpleExpansion':
      return parameter(part.text.slice(1), frame)
    case 'ParameterExpansion':
      return expandParameter(part, frame)
    case 'BraceExpansion':
      return spreadTexts(withInserts(part.text.slice(1, -1), frame), text => text.split(','))
    case 'ArithmeticExpansion':
      return unknown(flowOf((part.text.match(/[A-Za-z_]\w*/g) ?? []).map(name => frame.shell.get(name))))
    case 'ExtendedGlob':
      return unknown()
    case 'CommandExpansion':
    case 'ProcessSubstitution': {
      const { script } = part
      const printed = script ? capture(frame, inner => frame.shell.execute(script, inner)) : EMPTY
      if (part.type === 'CommandExpansion') return mapTexts(printed, text => text.trimEnd())
      const file = `/proc/self/fd/${frame.shell.freshName()}`
      frame.shell.state.streams.set(file, printed)
      return known(file)
    }
  }
}

function parameter(name: string, { shell }: Frame): Value {
  if (!/^(?:[1-9]\d*|[@*#])$/.test(name)) return shell.get(name)
  const all = shell.get('@')
  if (name === '@' || name === '*') return all
  if (!all.items) return unknown(all.flow)
  return name === '#' ? known(String(all.items.length)) : (all.items[Number(name) - 1] ?? EMPTY)
}

function expandParameter({ parameter: name, prefix, index, operation }: ParameterExpansionPart, frame: Frame): Value {
  let value = parameter(name, frame)
  if (prefix === '#') return unknown()
  if (prefix === '!') {
    const targets = index ? [] : value.texts.map(text => frame.shell.get(text))
    return targets.length > 0 ? either(targets) : unknown(value.flow)
  }
  if (index && value.items && index.text !== '@' && index.text !== '*') {
    value = value.items[Number(textOf(expand(index, frame)))] ?? either(value.items)
  }
  if (operation?.type === 'Slice' && value.items) {
    const from = Number(operation.offset.text) - Number(name === '@')
    return from >= 0 ? arrayOf(value.items.slice(from)) : unknown(value.flow)
  }
  return operation ? applyOperation(value, operation, word => expand(word, frame)) : value
}
