import type { TestExpression } from 'unbash'
import { absolutes } from '../flow/disk.ts'
import { agreed, compare, known, not, textOf, UNKNOWN, type Truth, type Value } from '../flow/value.ts'
import { textGlob } from '../patterns/dialects.ts'
import type { Frame, Program } from './machine.ts'
import { expand } from './words.ts'

const ORDERS = new Map<string, (a: number, b: number) => boolean>([
  ['-eq', (a, b) => a === b],
  ['-ne', (a, b) => a !== b],
  ['-lt', (a, b) => a < b],
  ['-le', (a, b) => a <= b],
  ['-gt', (a, b) => a > b],
  ['-ge', (a, b) => a >= b],
])

/** `[[ … ]]` */
export function testExpression(node: TestExpression, frame: Frame): Truth {
  switch (node.type) {
    case 'TestUnary':
      return unary(node.operator, expand(node.operand, frame), frame)
    case 'TestBinary':
      return binary(expand(node.left, frame), node.operator, expand(node.right, frame), matchesPattern)
    case 'TestGroup':
      return testExpression(node.expression, frame)
    case 'TestNot': {
      const truth = testExpression(node.operand, frame)
      return node.negations.length % 2 ? not(truth) : truth
    }
    case 'TestLogical': {
      const truths = node.operands.map(operand => testExpression(operand, frame))
      const decisive = node.operator === '||'
      return truths.includes(decisive) ? decisive : agreed(truths)
    }
  }
}

/** `test` and `[` */
export const test: Program = (args, frame, name) => {
  const negated = textOf(args[0]) === '!'
  const [first, second, third, more] = args.slice(Number(negated), name === '[' ? -1 : undefined)
  if (!first || more) return undefined
  let truth: Truth
  if (!second) truth = unary('-n', first, frame)
  else if (!third) truth = unary(textOf(first), second, frame)
  else truth = binary(first, textOf(second) ?? '', third, (a, b) => a === b)
  return negated ? not(truth) : truth
}

export function matchesPattern(text: string, pattern: string): boolean {
  return textGlob(pattern)(text)
}

function unary(operator: string | undefined, operand: Value, { shell }: Frame): Truth {
  if (operator === '-z' || operator === '-n') {
    const filled = agreed(operand.texts.map(text => /[^\0]/.test(text) || (text.includes(UNKNOWN) ? undefined : false)))
    return operator === '-n' ? filled : not(filled)
  }
  if (!/^-[defsx]$/.test(operator ?? '')) return undefined
  const { disk } = shell.world
  // A path that the repo lacks may still be generated, so only presence is certain.
  const isPresent = (text: string): boolean =>
    disk
      .existing(shell.cwd, known(text))
      .some(path => operator === '-e' || operator === (disk.repo.isFile(path) ? '-f' : '-d'))
  if (operand.texts.every(isPresent)) return true
  // A program that the script has started may have made it.
  return shell.launches.length === 0 ? shell.world.isRestored(absolutes(shell.cwd, operand)) : undefined
}

function binary(left: Value, operator: string, right: Value, equals: (a: string, b: string) => boolean): Truth {
  if (operator === '=' || operator === '==') return compare(left, right, equals)
  if (operator === '!=') return not(compare(left, right, equals))
  const order = ORDERS.get(operator)
  return order && compare(left, right, (a, b) => order(Number(a), Number(b)))
}
