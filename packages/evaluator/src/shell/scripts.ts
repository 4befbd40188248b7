// Commands that run other shell code: functions, `source`, and the repo's own scripts.
import { lineFinder } from '@fleet-drift/core'
import type { SyntaxNode } from 'unbash'
import { lost } from '../flow/source.ts'
import { flowOf, known, shownText, textOf, unknown, withFlow, type Truth, type Value } from '../flow/value.ts'
import { MAX_DEPTH, OutOfFuel, locationOf, type Frame, type Origin, type Program, type State } from './machine.ts'
import { subshell, write } from './streams.ts'
import { arrayOf } from './words.ts'

export function callFunction(
  { body, origin }: { body: SyntaxNode; origin: Origin },
  args: Value[],
  frame: Frame,
): Truth {
  const { shell } = frame
  const before = shell.copy().variables
  const locals = new Set(['@'])
  shell.set('@', arrayOf(args))
  const truth = enter(body, { ...frame, origin, locals })
  for (const name of locals) {
    if (before.has(name)) shell.set(name, before.get(name)!)
    else shell.state.variables.delete(name)
  }
  return truth
}

export const source: Program = ([file, ...args], frame) => {
  const paths = file ? frame.shell.world.disk.existing(frame.shell.cwd, file) : []
  if (args.length > 0) frame.shell.set('@', arrayOf(args))
  return paths.length === 0 ? undefined : frame.shell.fork(paths.map(path => () => runFile(path, file!, frame)))
}

/** Runs a shell script of the repo, if the word names one. */
export function runScript(file: Value, args: Value[], frame: Frame, isShell: boolean): boolean {
  const { shell } = frame
  const opensAsShell = (path: string): boolean =>
    /\.(?:ba)?sh$/.test(path) || /^#!.{0,40}\b(?:ba|da|z)?sh\b/.test(shell.world.script(path) ?? '')
  const { disk } = shell.world
  const paths = disk.existing(shell.cwd, file).filter(path => disk.repo.isFile(path) && (isShell || opensAsShell(path)))
  const run = (path: string): Truth =>
    subshell(frame, inner => {
      shell.set('@', arrayOf(args))
      shell.set('0', file)
      return runFile(path, file, inner)
    })
  if (paths.length > 0) shell.fork(paths.map(path => () => run(path)))
  return paths.length > 0
}

/** `sh -c` and `eval`. */
export function runText(code: Value, frame: Frame): Truth {
  const { shell } = frame
  const text = textOf(code)
  if (text === undefined) {
    shell.unseen ??= lost(locationOf(frame), `the code \`${shownText(code.texts[0]!)}\`, which is made during the run`)
    write(frame, withFlow(unknown(flowOf([code, frame.stdin])), shell.unseen))
    return undefined
  }
  shell.spend(text.length / 50)
  return enter(shell.world.parse(text), { ...frame, origin: { locationAt: () => locationOf(frame), inserts: [] } })
}

function runFile(path: string, word: Value, frame: Frame): Truth {
  const { shell } = frame
  shell.launches.push({ argv: [word], cwd: shell.cwd, chain: frame.chain, script: path })
  const text = shell.world.script(path)
  if (text === undefined) {
    shell.unseen ??= lost(locationOf(frame), `${path}, which could not be read`)
    write(frame, unknown(shell.unseen))
    return undefined
  }
  const lineAt = lineFinder(text)
  const origin = { locationAt: (offset: number) => ({ file: path, line: lineAt(offset) }), inserts: [] }
  shell.set('BASH_SOURCE', { ...word, items: [known(word.texts[0]!)] })
  enter(shell.world.parse(text), { ...frame, origin, chain: [...frame.chain, origin.locationAt(0)] })
  return undefined
}

function enter(body: SyntaxNode, frame: Frame): Truth {
  if (frame.depth >= MAX_DEPTH) throw new OutOfFuel()
  const returns: State[] = []
  const { exit, fail } = frame.jumps
  const truth = frame.shell.execute(body, { ...frame, depth: frame.depth + 1, jumps: { exit, fail, return: returns } })
  frame.shell.resume(returns)
  return returns.length > 0 ? undefined : truth
}
