import type { ParameterOperation, Word } from 'unbash'
import { anyOf, either, EMPTY, flowOf, isKnown, mapTexts, textOf, UNKNOWN, unknown, type Value } from '../flow/value.ts'
import { isGlob, textGlob } from '../patterns/dialects.ts'

// Removing a pattern tries every cut of every text.
const MAX_TRIMMED_CHARACTERS = 400
const MAX_TRIMMED_TEXTS = 16

/** `${name:-x}`, `${name%x}` and their kin. An operation that is not modelled keeps the flow and loses the text. */
export function applyOperation(value: Value, operation: ParameterOperation, expand: (word: Word) => Value): Value {
  switch (operation.type) {
    case 'Default':
      return withDefault(value, operation.operator.at(-1)!, expand(operation.operand))
    case 'Remove': {
      const pattern = textOf(expand(operation.operand))
      if (pattern === undefined || (isGlob(pattern) && value.texts.length > MAX_TRIMMED_TEXTS))
        return unknown(value.flow)
      return mapTexts(value, text => trimmed(text, pattern, operation.operator))
    }
    case 'Replace': {
      const replacement = expand(operation.replacement)
      const [from, to] = [textOf(expand(operation.pattern)), textOf(replacement)]
      const isPlain = from && !isGlob(from) && to !== undefined && to.length <= MAX_TRIMMED_TEXTS
      if (!isPlain || !/^\/\/?$/.test(operation.operator)) return unknown(flowOf([value, replacement]))
      return mapTexts(value, text =>
        operation.operator === '/' ? text.replace(from, () => to) : text.split(from).join(to),
      )
    }
    default:
      return unknown(value.flow)
  }
}

function withDefault(value: Value, operator: string, operand: Value): Value {
  if (operator === '?') return value
  const filled = value.texts.filter(text => text !== '')
  const mayBeEmpty = value.texts.some(text => text.replaceAll(UNKNOWN, '') === '')
  const whenFilled = operator === '+' ? operand : anyOf(filled, value.flow)
  const whenEmpty = operator === '+' ? EMPTY : operand
  return either([...(filled.length > 0 ? [whenFilled] : []), ...(mayBeEmpty ? [whenEmpty] : [])])
}

function trimmed(text: string, pattern: string, operator: string): string {
  const fromStart = operator[0] === '#'
  if (!isKnown(text)) return UNKNOWN
  if (!isGlob(pattern)) {
    if (fromStart) return text.startsWith(pattern) ? text.slice(pattern.length) : text
    return text.endsWith(pattern) ? text.slice(0, text.length - pattern.length) : text
  }
  if (text.length + pattern.length > MAX_TRIMMED_CHARACTERS) return UNKNOWN
  const matches = textGlob(pattern)
  for (let step = 0; step <= text.length; step++) {
    const length = operator.length === 1 ? step : text.length - step
    const cut = fromStart ? length : text.length - length
    if (matches(fromStart ? text.slice(0, cut) : text.slice(cut)))
      return fromStart ? text.slice(cut) : text.slice(0, cut)
  }
  return text
}
