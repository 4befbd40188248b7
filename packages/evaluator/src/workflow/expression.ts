// `${{ }}` expressions, parsed by GitHub's own parser and worked out over values that may be partly unknown.
import * as ast from '@actions/expressions/ast'
import { Lexer, TokenType } from '@actions/expressions/lexer'
import { Parser } from '@actions/expressions/parser'
import { decisionOf, lost, merge, queried, type Location } from '../flow/source.ts'
import {
  agreed,
  anyOf,
  compare,
  concat,
  either,
  flowOf,
  isKnown,
  known,
  not,
  textOf,
  UNKNOWN,
  unknown,
  withFlow,
} from '../flow/value.ts'
import type { Truth, Value } from '../flow/value.ts'

export interface Context {
  /** `steps.a.outputs.b` is `['steps', 'a', 'outputs', 'b']`. */
  lookUp(path: string[], at: Location): Promise<Value>
  hashFiles(patterns: Value[], at: Location): Promise<Value>
}

const CONTEXTS = 'github env vars job jobs steps runner secrets strategy matrix needs inputs'.split(' ')
const FUNCTIONS = ['hashFiles', 'success', 'failure', 'cancelled', 'always'].map(name => ({
  name,
  minArgs: 0,
  maxArgs: 255,
}))
const TEXT_TESTS = new Map<string, (a: string, b: string) => boolean>([
  ['startswith', (a, b) => a.startsWith(b)],
  ['endswith', (a, b) => a.endsWith(b)],
  ['contains', (a, b) => a.includes(b)],
])

const DOTTED_NAME = /^\s*[a-z]+(?:\.[\w-]+)+\s*$/
const MAX_TREES = 1000
const trees = new Map<string, ast.Expr>()

/** Splits a text into its literal pieces (even places) and the code of its expressions (odd places). */
export function splitTemplate(text: string): string[] {
  const pieces: string[] = []
  let done = 0
  for (let open = text.indexOf('${{'); open >= 0; open = text.indexOf('${{', done)) {
    let close = open + 3
    for (let quoted = false; close < text.length && (quoted || !text.startsWith('}}', close)); close++) {
      if (text[close] === "'") quoted = !quoted
    }
    if (close >= text.length) break
    pieces.push(text.slice(done, open), text.slice(open + 3, close))
    done = close + 2
  }
  return [...pieces, text.slice(done)]
}

export async function evaluateCode(code: string, context: Context, at: Location): Promise<Value> {
  // Nearly every expression is one dotted name.
  if (DOTTED_NAME.test(code)) return context.lookUp(code.trim().split('.'), at)
  const tree = treeOf(code)
  return tree ? evaluate(tree, context, at) : unknown(lost(at, 'an expression that does not parse'))
}

function treeOf(code: string): ast.Expr | undefined {
  if (trees.size > MAX_TREES) trees.clear()
  try {
    if (!trees.has(code)) trees.set(code, new Parser(new Lexer(code).lex().tokens, CONTEXTS, FUNCTIONS).parse())
  } catch {
    // The library throws plain errors as well as its own.
  }
  return trees.get(code)
}

export function truthOf({ texts }: Value): Truth {
  return agreed(texts.map(isTruthy))
}

function isTruthy(text: string): Truth {
  if (!isKnown(text)) return /[^\0]/.test(text) || undefined
  return text !== '' && text !== 'false' && text !== '0'
}

function decided(truth: Truth, operands: Value[]): Value {
  return anyOf(truth === undefined ? ['true', 'false'] : [String(truth)], decisionOf(flowOf(operands)))
}

function folded(test: (a: string, b: string) => boolean): (a: string, b: string) => boolean {
  return (a, b) => test(a.toLowerCase(), b.toLowerCase())
}

async function evaluate(node: ast.Expr, context: Context, at: Location): Promise<Value> {
  const all = (nodes: ast.Expr[]): Promise<Value[]> => Promise.all(nodes.map(one => evaluate(one, context, at)))
  if (node instanceof ast.Literal) return known(node.literal.coerceString())
  if (node instanceof ast.Grouping) return evaluate(node.group, context, at)
  if (node instanceof ast.Logical) return logical(node.operator.type === TokenType.OR, await all(node.args))
  if (node instanceof ast.FunctionCall)
    return call(node.functionName.lexeme.toLowerCase(), await all(node.args), context, at)
  if (node instanceof ast.Unary) {
    const operands = await all([node.expr])
    return decided(not(truthOf(operands[0]!)), operands)
  }
  if (node instanceof ast.Binary) {
    const operands = await all([node.left, node.right])
    // An absent value equals false and 0, and texts do not tell those from strings.
    const isVague = operands.every(({ texts }) => texts.some(text => isTruthy(text) === false))
    const equal = compare(
      operands[0]!,
      operands[1]!,
      folded((a, b) => a === b),
    )
    const sure = isVague && !equal ? undefined : equal
    const { type } = node.operator
    return decided(
      type === TokenType.EQUAL_EQUAL ? sure : type === TokenType.BANG_EQUAL ? not(sure) : undefined,
      operands,
    )
  }
  const indexes: ast.Expr[] = []
  let base = node
  for (; base instanceof ast.IndexAccess; base = base.expr) indexes.unshift(base.index)
  if (base instanceof ast.Star) return unknown()
  const names = (await all(indexes)).map(index => textOf(index) ?? UNKNOWN)
  if (base instanceof ast.ContextAccess) return context.lookUp([base.name.lexeme.toLowerCase(), ...names], at)
  return unknown(queried((await evaluate(base, context, at)).flow, names.join('.')))
}

/** `||` gives its first truthy operand and `&&` its first falsy one, or else the last. */
function logical(stopsAt: boolean, operands: Value[]): Value {
  const results: Value[] = []
  for (const operand of operands) {
    const texts =
      operand === operands.at(-1) ? operand.texts : operand.texts.filter(text => isTruthy(text) !== !stopsAt)
    if (texts.length > 0)
      results.push(stopsAt || operand === operands.at(-1) ? anyOf(texts, operand.flow) : known('false'))
    if (truthOf(operand) === stopsAt) break
  }
  return withFlow(either(results), decisionOf(flowOf(operands)))
}

function call(name: string, args: Value[], context: Context, at: Location): Promise<Value> | Value {
  if (name === 'hashfiles') return context.hashFiles(args, at)
  if (name === 'success' || name === 'always') return known('true')
  if (name === 'failure' || name === 'cancelled') return known('false')
  const test = TEXT_TESTS.get(name)
  if (test) return decided(compare(args[0]!, args[1]!, folded(test)), args)
  if (name === 'case')
    return withFlow(
      either(args.filter((_, index) => index % 2 === 1 || index === args.length - 1)),
      decisionOf(flowOf(args)),
    )
  const template = name === 'format' ? textOf(args[0]) : undefined
  if (template === undefined) return unknown(merge(args.map(arg => arg.flow)))
  const pieces = template.split(/(\{\{|\}\}|\{\d+\})/)
  return concat(
    pieces.map((piece, index) =>
      index % 2 === 0 ? known(piece) : (args[Number(piece.slice(1, -1) || NaN) + 1] ?? known(piece[0]!)),
    ),
  )
}
