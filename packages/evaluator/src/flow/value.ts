import { merge, type Flow } from './source.ts'

/** Stands in a text for any run of characters that only a real run would know. */
export const UNKNOWN = '\0'

// Past these, a value's text becomes unknown. Its flow is always kept.
const MAX_COMBINATIONS = 256
const MAX_CHARACTERS = 1 << 21

/** What an expression or a shell word can be, over all the ways that a job can go. */
export interface Value {
  /** Never empty. */
  texts: readonly string[]
  flow: Flow
  /** For a shell array. */
  items?: readonly Value[]
}

/** Undefined when it can go either way. */
export type Truth = boolean | undefined

export const EMPTY: Value = known('')

export function known(text: string, flow?: Flow): Value {
  return { texts: [text], flow }
}

export function unknown(flow?: Flow): Value {
  return known(UNKNOWN, flow)
}

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN)
}

export function anyOf(texts: readonly string[], flow?: Flow): Value {
  if (texts.length === 1) return { texts, flow }
  const distinct = [...new Set(texts)]
  return sizeOf(distinct) > MAX_CHARACTERS ? unknown(flow) : { texts: distinct.length > 0 ? distinct : [''], flow }
}

export function flowOf(values: readonly Value[]): Flow {
  return values.some(value => value.flow) ? merge(values.map(value => value.flow)) : undefined
}

export function either(values: readonly Value[]): Value {
  if (values.every(value => value === values[0])) return values[0] ?? EMPTY
  const value = anyOf(
    values.flatMap(({ texts }) => texts),
    flowOf(values),
  )
  if (values.some(({ items }) => items)) value.items = [...new Set(values.flatMap(({ items }) => items ?? []))]
  return value
}

export function concat(values: readonly Value[], separator: string = ''): Value {
  if (values.length <= 1) return values[0] ?? EMPTY
  let texts = values[0]!.texts
  for (let at = 1; at < values.length; at++) texts = product(texts, separator, values[at]!.texts)
  return anyOf(texts, flowOf(values))
}

function product(left: readonly string[], separator: string, right: readonly string[]): string[] {
  if (left.length === 1 && right.length === 1) {
    return [left[0]!.length + right[0]!.length > MAX_CHARACTERS ? UNKNOWN : left[0] + separator + right[0]]
  }
  const multiplies = left.length > 1 && right.length > 1 && left.length * right.length > MAX_COMBINATIONS
  if (multiplies || sizeOf(left) * right.length + sizeOf(right) * left.length > MAX_CHARACTERS) return [UNKNOWN]
  const texts: string[] = []
  for (const text of left) for (const more of right) texts.push(text + separator + more)
  return texts
}

export function mapTexts(value: Value, map: (text: string) => string): Value {
  return anyOf(value.texts.map(map), value.flow)
}

export function spreadTexts(value: Value, spread: (text: string) => string | string[]): Value {
  return anyOf(value.texts.flatMap(spread), value.flow)
}

export function withFlow(value: Value, flow: Flow): Value {
  return flow ? { ...value, flow: merge([value.flow, flow]) } : value
}

/** The text, if there is just one and it is known. */
export function textOf(value: Value | undefined): string | undefined {
  return value?.texts.length === 1 && isKnown(value.texts[0]!) ? value.texts[0] : undefined
}

/** The truth that all of them share, if any. */
export function agreed(truths: readonly Truth[]): Truth {
  return truths.every(truth => truth === truths[0]) ? truths[0] : undefined
}

export function not(truth: Truth): Truth {
  return truth === undefined ? undefined : !truth
}

/** Applies a test to every pair of texts. */
export function compare(a: Value, b: Value, test: (a: string, b: string) => boolean): Truth {
  if (a.texts.length * b.texts.length > MAX_COMBINATIONS || ![...a.texts, ...b.texts].every(isKnown)) return undefined
  return agreed(a.texts.flatMap(left => b.texts.map(right => test(left, right))))
}

export function sizeOf(texts: readonly string[]): number {
  let size = texts.length
  for (let at = 0; at < texts.length; at++) size += texts[at]!.length
  return size
}

/** For messages. */
export function shownText(text: string): string {
  return text.replace(/\0+/g, '…').slice(0, 200)
}
