import type { AndOr, Assignment, Case, Command, For, If, Pipeline, Redirection, SyntaxNode, While } from 'unbash'

import { agreed, compare, concat, either, EMPTY, known, not, unknown, type Truth, type Value } from '../flow/value.ts'
import { matchesPattern, testExpression } from './conditions.ts'
import { isGuard, onlyLogs } from './inert.ts'
import { Unparsed, type Frame, type State } from './machine.ts'
import { contentOf } from './reading.ts'
import { capture, fileStream, LOG, subshell, write } from './streams.ts'
import { arrayOf, expand, expandFields } from './words.ts'

/** A longer loop is run once, with its variable standing for all of its words. */
const MAX_ROUNDS = 32
const DECLARATIONS = new Set(['local', 'declare', 'typeset', 'export', 'readonly'])

export function execute(node: SyntaxNode, frame: Frame): Truth {
  const { shell } = frame
  if (!shell.alive) return undefined
  shell.spend(1)
  switch (node.type) {
    case 'Script':
      if (node.errors?.length) throw new Unparsed()
      return sequence(node.commands, frame)
    case 'CompoundList':
      return sequence(node.commands, frame)
    case 'Command':
      if (frame.sink === LOG && onlyLogs(node) && !shell.functions.has('echo')) return true
      return command(node, { ...frame, chain: [...frame.chain.slice(0, -1), frame.origin.locationAt(node.pos)] })
    case 'Redirected':
      return execute(node.command, redirected(node.redirects, frame))
    case 'BraceGroup':
      return execute(node.body, frame)
    case 'Subshell':
      return subshell(frame, inner => execute(node.body, inner))
    case 'Pipeline':
      return pipeline(node, frame)
    case 'AndOr':
      return andOr(node, frame)
    case 'If':
      if (isGuard(node)) return true
      return conditional(node, frame)
    case 'Case':
      return caseOf(node, frame)
    case 'For':
    case 'While':
      return loop(node, frame)
    case 'ArithmeticFor':
      return shell.choose(
        undefined,
        () => execute(node.body, frame),
        () => true,
      )
    case 'TestCommand':
      return testExpression(node.expression, frame)
    case 'Function':
      shell.functions.set(node.name.value, { body: node.body, origin: frame.origin })
      return true
    default:
      return undefined
  }
}

function sequence(statements: readonly { command: SyntaxNode }[], frame: Frame): Truth {
  return statements.reduce<Truth>((_, statement) => execute(statement.command, frame), true)
}

function command(node: Command, frame: Frame): Truth {
  const { shell } = frame
  const name = node.name?.value
  if (name !== undefined && DECLARATIONS.has(name)) {
    for (const arg of node.args) {
      if (name === 'local') frame.locals?.add(arg.type === 'Assignment' ? arg.name : arg.value)
      if (arg.type === 'Assignment') assign(arg, frame)
      else if (name === 'local') shell.set(arg.value, EMPTY)
    }
    return true
  }
  const argv = node.name ? expandFields(node.name, frame) : []
  for (const word of node.args) argv.push(...(word.type === 'Word' ? expandFields(word, frame) : [known(word.text)]))
  const inner = redirected(node.redirects, frame)
  const assignments = node.prefix.filter(prefix => prefix.type === 'Assignment')
  const before = assignments.map(({ name: variable }) => [variable, shell.get(variable)] as const)
  for (const assignment of assignments) assign(assignment, frame)
  if (!node.name) {
    // `$(< file)` prints the file.
    if (inner.stdin !== frame.stdin) write(inner, inner.stdin)
    return undefined
  }
  const truth = shell.invoke(argv, inner)
  for (const [variable, value] of before) shell.set(variable, value)
  return truth
}

function assign({ name, value, append, index }: Assignment, frame: Frame): void {
  const { shell } = frame
  const earlier = append || index ? shell.get(name) : EMPTY
  if (value.type === 'ArrayValue' || index) {
    const items =
      value.type === 'Word' ? [expand(value, frame)] : value.elements.flatMap(word => expandFields(word, frame))
    shell.set(name, arrayOf([...(earlier.items ?? []), ...items]))
  } else shell.set(name, append ? concat([earlier, expand(value, frame)]) : expand(value, frame))
}

function redirected(redirects: readonly Redirection[], frame: Frame): Frame {
  let { stdin, sink } = frame
  for (const redirect of redirects) {
    if (redirect.type === 'HereDoc') stdin = expand(redirect.body, frame)
    else if (!redirect.target || (redirect.descriptor?.type === 'FileDescriptor' && redirect.descriptor.value > 1))
      continue
    else if (redirect.operator === '<<<') stdin = expand(redirect.target, frame)
    else if (redirect.operator === '<') stdin = contentOf([expand(redirect.target, frame)], frame)
    else if (redirect.operator === '>&') sink = '/dev/stderr'
    else {
      sink = fileStream(frame, expand(redirect.target, frame))
      if (!redirect.operator.endsWith('>>')) frame.shell.state.streams.delete(sink)
    }
  }
  return redirects.length > 0 ? { ...frame, stdin, sink } : frame
}

function pipeline({ commands, prefixes }: Pipeline, frame: Frame): Truth {
  let { stdin } = frame
  for (const stage of commands.slice(0, -1)) stdin = capture({ ...frame, stdin }, inner => execute(stage, inner))
  const truth = commands.length > 0 ? execute(commands.at(-1)!, { ...frame, stdin }) : true
  if (commands.length > 1) return undefined
  return prefixes.filter(prefix => prefix.type === 'Negation').length % 2 ? not(truth) : truth
}

/** In `a && cd b && c`, `c` runs only where `cd b` has, so the branches meet again only where the operator changes. */
function andOr({ commands, operators }: AndOr, frame: Frame): Truth {
  const rest = (truth: Truth, at: number): Truth => {
    const [operator, next] = [operators[at], commands[at + 1]]
    if (!next) return truth
    return frame.shell.choose(
      operator === '&&' ? truth : not(truth),
      () => (operators[at + 1] === operator ? rest(execute(next, frame), at + 1) : execute(next, frame)),
      () => operator === '||',
    )
  }
  let truth = execute(commands[0]!, frame)
  operators.forEach((operator, at) => {
    if (operator !== operators[at - 1]) truth = rest(truth, at)
  })
  return truth
}

function conditional(node: If, frame: Frame): Truth {
  const arms = [node, ...node.elif]
  const from = (at: number): Truth => {
    const arm = arms[at]
    if (!arm) return node.else ? execute(node.else, frame) : true
    return frame.shell.choose(
      execute(arm.clause, frame),
      () => execute(arm.then, frame),
      () => from(at + 1),
    )
  }
  return from(0)
}

function caseOf({ word, items }: Case, frame: Frame): Truth {
  const subject = expand(word, frame)
  const branches: (() => Truth)[] = []
  for (const { pattern, body } of items) {
    const truths = pattern.map(one => one.text === '*' || compare(subject, expand(one, frame), matchesPattern))
    if (agreed(truths) !== false) branches.push(() => execute(body, frame))
    if (truths.includes(true)) return frame.shell.fork(branches)
  }
  return frame.shell.fork([...branches, () => true])
}

function loop(node: For | While, frame: Frame): undefined {
  const { shell } = frame
  const breaks: State[] = []
  const round = (): undefined => {
    const continues: State[] = []
    execute(node.body, { ...frame, jumps: { ...frame.jumps, break: breaks, continue: continues } })
    shell.resume(continues)
  }
  if (node.type === 'For') {
    const words: readonly Value[] = node.wordlist?.flatMap(word => expandFields(word, frame)) ??
      shell.get('@').items ?? [unknown()]
    for (const word of words.length > MAX_ROUNDS ? [either(words)] : words) {
      shell.set(node.name.value, word)
      round()
    }
  } else {
    for (let rounds = 0, goesOn: Truth = true; goesOn && rounds < MAX_ROUNDS; rounds++) {
      const truth = execute(node.clause, frame)
      goesOn = node.kind === 'while' ? truth : not(truth)
      shell.choose(goesOn, round, () => true)
    }
  }
  shell.resume(breaks)
}
