import { posix } from 'node:path'
import { absolutes, TEMP } from '../flow/disk.ts'
import { anyOf, concat, EMPTY, flowOf, isKnown, known, mapTexts, textOf, UNKNOWN, unknown } from '../flow/value.ts'
import type { Value } from '../flow/value.ts'
import type { Frame, Program } from './machine.ts'
import { hasFlag, operandsOf } from './reading.ts'
import { write } from './streams.ts'
import { arrayOf } from './words.ts'

const NEWLINE = known('\n')

function printLine(frame: Frame, value: Value): true {
  return write(frame, concat([value, NEWLINE]))
}

function linesOf(value: Value): string[] {
  return value.texts.flatMap(text => text.split('\n')).filter(Boolean)
}

const echo: Program = (args, frame) => {
  const flags = /^-[neE]+$/.test(textOf(args[0]) ?? '') ? textOf(args[0])! : ''
  const words = concat(args.slice(flags ? 1 : 0), ' ')
  const text = flags.includes('e') ? mapTexts(words, raw => raw.replaceAll('\\n', '\n')) : words
  return flags.includes('n') ? write(frame, text) : printLine(frame, text)
}

const printf: Program = (all, frame) => {
  const variable = textOf(all[0]) === '-v' ? textOf(all[1]) : undefined
  const [format = EMPTY, ...args] = all.slice(variable ? 2 : Number(textOf(all[0]) === '--'))
  const pieces = format.texts[0]!.replace(/\\[n0]/g, '\n').split(/%[-\d.]{0,8}[a-z]/)
  const values: Value[] = []
  let next = 0
  do {
    frame.shell.spend(pieces.length / 10)
    pieces.forEach((piece, at) => values.push(...(at > 0 ? [args[next++] ?? EMPTY] : []), known(piece, format.flow)))
  } while (next > 0 && next < args.length)
  const printed = format.texts.length > 1 ? unknown(flowOf(all)) : concat(values)
  if (variable) frame.shell.set(variable, printed)
  return variable ? true : write(frame, printed)
}

const cd: Program = (args, { shell }, name) => {
  const [target = known('~')] = operandsOf(args)
  const goesBack = name === 'popd' || hasFlag(args, /^-$/)
  const next = goesBack
    ? shell.get('OLDPWD')
    : anyOf(
        absolutes(
          shell.cwd,
          mapTexts(target, text => text || '.'),
        ),
      )
  shell.set('OLDPWD', shell.cwd)
  shell.set('PWD', next)
  return true
}

/** The variable stands for every line at once. */
const read: Program = (args, { shell, stdin }) => {
  const names = operandsOf(args).flatMap(arg => /^[A-Za-z_]\w*$/.exec(textOf(arg) ?? '')?.[0] ?? [])
  const line = names.length === 1 && !hasFlag(args, /^-\w*a/) ? anyOf(linesOf(stdin), stdin.flow) : unknown(stdin.flow)
  for (const name of names) shell.set(name, line)
  return undefined
}

const mapfile: Program = (args, { shell, stdin }) => {
  shell.set(textOf(args.at(-1)) ?? 'MAPFILE', arrayOf(linesOf(stdin).map(line => known(line, stdin.flow))))
  return true
}

const set: Program = (args, { shell }) => {
  const start = args.findIndex(arg => textOf(arg) === '--')
  if (start >= 0) shell.set('@', arrayOf(args.slice(start + 1)))
  return true
}

const shift: Program = (args, { shell }) => {
  const { items } = shell.get('@')
  if (items) shell.set('@', arrayOf(items.slice(Number(textOf(args[0]) ?? 1))))
  return true
}

const ls: Program = (args, frame) => {
  const { cwd, world } = frame.shell
  const isOwnName = (text: string): boolean =>
    hasFlag(args, /^-\w*d/) || !world.disk.existing(cwd, known(text)).some(path => world.disk.repo.isFolder(path))
  const names = operandsOf(args).flatMap(arg => arg.texts.map(text => (isOwnName(text) ? text : UNKNOWN)))
  printLine(frame, known(names.join('\n') || UNKNOWN))
  return undefined
}

function onPath(change: (path: string, rest: Value[]) => string): Program {
  return (args, frame) => {
    const [path = EMPTY, ...rest] = operandsOf(args)
    return printLine(
      frame,
      mapTexts(path, text => (isKnown(text) ? change(text, rest) : UNKNOWN)),
    )
  }
}

const realpath: Program = (args, frame) =>
  printLine(frame, anyOf(absolutes(frame.shell.cwd, operandsOf(args)[0] ?? EMPTY)))

export const BUILTINS: Record<string, Program> = {
  echo,
  printf,
  'cd pushd popd': cd,
  read,
  'mapfile readarray': mapfile,
  set,
  shift,
  ls,
  'realpath readlink': realpath,
  dirname: onPath(path => posix.dirname(path)),
  basename: onPath((path, [suffix]) => posix.basename(path, textOf(suffix))),
  pwd: (_, frame) => printLine(frame, frame.shell.cwd),
  mktemp: (_, frame) => printLine(frame, known(`${TEMP}/${frame.shell.freshName()}`)),
  'true : shopt trap umask unset mkdir rm chmod touch sleep wait': () => true,
  false: () => false,
  exit: (args, frame) => frame.shell.jump(frame, Number(textOf(args[0]) ?? 0) === 0 ? 'exit' : 'fail'),
  return: (_, frame) => frame.shell.jump(frame, 'return'),
  break: (_, frame) => frame.shell.jump(frame, 'break'),
  continue: (_, frame) => frame.shell.jump(frame, 'continue'),
}
