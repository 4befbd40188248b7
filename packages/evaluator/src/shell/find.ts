import { nameOf } from '@fleet-drift/core'
import { anyOf, flowOf, isKnown, known, textOf, UNKNOWN, type Value } from '../flow/value.ts'
import { textGlob } from '../patterns/dialects.ts'
import type { Program } from './machine.ts'
import { write } from './streams.ts'

type Test = (path: string) => boolean

const TAKES_A_VALUE = /^-(?:i?regex|regextype|mindepth|newer|[acm](?:time|min)|size|perm|user|group|printf)$/

/** Lists the repo's files as `find` would. A test that is not modelled passes every file. */
export const find: Program = (args, frame) => {
  const { shell } = frame
  const rest = args.filter(arg => !/^-[HLP]$/.test(arg.texts[0]!))
  const split = rest.findIndex(arg => /^[-(!]/.test(arg.texts[0]!))
  const roots = (split < 0 ? rest : rest.slice(0, split)).flatMap(root => root.texts)
  const { test, maxDepth, command } = readExpression(split < 0 ? [] : rest.slice(split))
  const found = (roots.length > 0 ? roots : ['.']).flatMap(root => {
    if (!isKnown(root)) return [`${root}/${UNKNOWN}`]
    const paths = shell.world.disk.list(shell.cwd, root)
    shell.spend((paths.length * rest.length) / 500)
    const depthOf = (path: string): number => path.slice(root.replace(/\/$/, '').length).split('/').length - 1
    return paths.filter(path => (maxDepth === undefined || depthOf(path) <= maxDepth) && test(path))
  })
  if (!command) return write(frame, known(found.map(path => `${path}\n`).join(''), flowOf(args)))
  return (
    found.length === 0 ||
    shell.invoke(
      command.map(arg => (textOf(arg) === '{}' ? anyOf(found) : arg)),
      frame,
    )
  )
}

function readExpression(args: Value[]): { test: Test; maxDepth?: number; command?: Value[] } {
  let at = 0
  let maxDepth: number | undefined
  let command: Value[] | undefined
  let pruned = false
  const peek = (): string | undefined => args[at]?.texts[0]

  const alternatives = (): Test => {
    const wanted: Test[] = []
    const cut: Test[] = []
    do {
      const tests: Test[] = []
      pruned = false
      while (at < args.length && !/^(?:-o|-or|\))$/.test(peek()!)) tests.push(primary())
      ;(pruned ? cut : wanted).push(path => tests.every(test => test(path)))
    } while (peek()?.startsWith('-o') && ++at)
    const isCut = (path: string): boolean =>
      path.split('/').some((_, depth, names) => cut.some(test => test(names.slice(0, depth + 1).join('/'))))
    pruned = false
    return path => wanted.some(test => test(path)) && (cut.length === 0 || !isCut(path))
  }

  const primary = (negated = false): Test => {
    const word = args[at++]?.texts[0] ?? ''
    if (word === '!' || word === '-not') return primary(!negated)
    let test: Test | undefined
    if (word === '(') [test, at] = [alternatives(), at + 1]
    else if (/^-i?(?:name|path|wholename)$/.test(word)) test = nameTest(word, textOf(args[at++]))
    else if (word === '-maxdepth') maxDepth = Number(textOf(args[at++]) ?? Infinity)
    else if (word === '-prune') pruned = true
    else if (word === '-type' || TAKES_A_VALUE.test(word)) at++
    else if (word.startsWith('-exec')) {
      const start = at
      while (at < args.length && peek() !== ';' && peek() !== '+') at++
      command = args.slice(start, at++)
    }
    return path => !test || test(path) !== negated
  }

  const test = alternatives()
  return { test, maxDepth, command }
}

function nameTest(flag: string, pattern: string | undefined): Test | undefined {
  if (pattern === undefined) return undefined
  const fold = (text: string): string => (flag.startsWith('-i') ? text.toLowerCase() : text)
  const matches = textGlob(fold(pattern))
  return path => matches(fold(/^-i?name$/.test(flag) ? nameOf(path) : path))
}
