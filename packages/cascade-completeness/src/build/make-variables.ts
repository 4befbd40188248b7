import { posix } from 'node:path'
import { concat, either, EMPTY, known, mapTexts, sizeOf, UNKNOWN, unknown, type Value } from '@fleet-drift/evaluator'
import type { Statement } from './makefile.ts'

/** Characters that one run of make may expand. It also ends a variable that refers to itself. */
const BUDGET = 4_000_000
const MAX_DEPTH = 30

type Assignment = Omit<Extract<Statement, { kind: 'assign' }>, 'kind'>
type Definition = Assignment & { order: number; earlier: Definition | undefined }

const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean)
const eachWord = (change: (word: string) => string) => (text: string) => wordsOf(text).map(change).join(' ')
const withArguments = (apply: (args: string[]) => string) => (text: string) =>
  apply(text.split(',').map(arg => arg.trim()))

/** What `%` stands for, if a word fits a pattern. */
export function stemOf(pattern: string, word: string): string | undefined {
  const [head = '', tail] = pattern.split('%')
  if (tail === undefined) return pattern === word ? '' : undefined
  const fits = word.length > head.length + tail.length && word.startsWith(head) && word.endsWith(tail)
  return fits ? word.slice(head.length, word.length - tail.length) : undefined
}

function substituted(from: string, to: string, word: string): string {
  const stem = stemOf(from, word)
  return stem === undefined ? word : to.split('%').join(stem)
}

/** Works out make's variables, as far as paths and commands need them. */
export class MakeVariables {
  readonly #definitions = new Map<string, Definition>()
  readonly #fixed: ReadonlyMap<string, Value>
  readonly #functions: Map<string, (text: string) => string>
  #budget = BUDGET
  #count = 0

  /** `fixed` holds the command line's variables, which win over the Makefile's. */
  constructor(cwd: string, fixed: ReadonlyMap<string, Value>) {
    this.#fixed = new Map([
      ['CURDIR', known(cwd)],
      ['PWD', known(cwd)],
      ['MAKE', known('make')],
      ['$', known('$')],
      ...fixed,
    ])
    const absolute = eachWord(word => posix.resolve(cwd, word))
    this.#functions = new Map([
      ['dir', eachWord(word => word.slice(0, word.lastIndexOf('/') + 1) || './')],
      ['abspath', absolute],
      ['realpath', absolute],
      ['lastword', text => wordsOf(text).at(-1) ?? ''],
      ['firstword', text => wordsOf(text)[0] ?? ''],
      ['strip', text => text.trim()],
      ['sort', text => text],
      ['wildcard', text => text],
      [
        'patsubst',
        withArguments(([from = '', to = '', text = '']) => eachWord(word => substituted(from, to, word))(text)),
      ],
      ['addprefix', withArguments(([prefix = '', text = '']) => eachWord(word => prefix + word)(text))],
      ['shell', text => (text === 'pwd' ? cwd : UNKNOWN)],
    ])
  }

  /** Few variables lead to an include, so none is worked out until it is asked for. */
  assign(assignment: Assignment): void {
    const { name, operator, conditional } = assignment
    const earlier = this.#definitions.get(name)
    if (operator !== '?=' || !earlier || conditional)
      this.#definitions.set(name, { ...assignment, earlier, order: this.#count++ })
  }

  /** The words of a text, under every value that it can have. */
  words(text: string): string[] {
    return [...new Set(this.expand(text).texts.flatMap(wordsOf))]
  }

  /** Only the assignments before `order` count. */
  expand(text: string, depth: number = 0, order: number = Infinity): Value {
    if (depth > MAX_DEPTH || (this.#budget -= text.length + 20) < 0) return unknown()
    const pieces: Value[] = []
    let done = 0
    for (let at = text.indexOf('$'); at >= 0; at = text.indexOf('$', done)) {
      const end = endOfReference(text, at + 1)
      const inner = end > at + 2 ? text.slice(at + 2, end - 1) : text.slice(at + 1, end)
      pieces.push(known(text.slice(done, at)), this.#reference(inner, depth + 1, order))
      done = end
    }
    const value = concat([...pieces, known(text.slice(done))])
    this.#budget -= sizeOf(value.texts)
    return value
  }

  #reference(inner: string, depth: number, order: number): Value {
    const space = inner.search(/\s/)
    if (space > 0) {
      const apply = this.#functions.get(inner.slice(0, space))
      return apply ? mapTexts(this.expand(inner.slice(space).trim(), depth, order), apply) : unknown()
    }
    const [, variable, from, to] = /^([\w.-]+):([^=$]*)=([^$]*)$/.exec(inner) ?? []
    if (variable !== undefined) {
      const stem = from!.includes('%') ? '' : '%'
      return mapTexts(
        this.#reference(variable, depth, order),
        eachWord(word => substituted(stem + from, stem + to, word)),
      )
    }
    const valueOf = (name: string): Value => this.#fixed.get(name) ?? this.#variable(name, depth, order)
    return inner === '' ? EMPTY : either(this.expand(inner, depth, order).texts.map(valueOf))
  }

  #variable(name: string, depth: number, order: number): Value {
    const counting: Definition[] = []
    for (let one = this.#definitions.get(name); one && this.#budget-- > 0; one = one.earlier) {
      if (one.order >= order) continue
      counting.push(one)
      if (one.operator !== '+=' && !one.conditional) break
    }
    const value = counting.reduceRight<Value | undefined>((before, { operator, text, order: own }) => {
      const next = operator === '!=' ? unknown() : this.expand(text, depth + 1, /^[:+]/.test(operator) ? own : order)
      return !before ? next : operator === '+=' ? concat([before, next], ' ') : either([before, next])
    }, undefined)
    return value ?? unknown()
  }
}

function endOfReference(text: string, open: number): number {
  const close = { '(': ')', '{': '}' }[text[open] as '(' | '{']
  if (!close) return open + 1
  for (let at = open, depth = 0; at < text.length; at++) {
    if (text[at] === text[open]) depth++
    else if (text[at] === close && --depth === 0) return at + 1
  }
  return text.length + 1
}
