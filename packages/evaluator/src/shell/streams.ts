// Where a command's output goes: into a pipe, a file, or the outputs and environment of the step.
import { getOrInsert } from '@fleet-drift/core'
import { absolutes, TEMP } from '../flow/disk.ts'
import { concat, either, EMPTY, isKnown, known, mapTexts, unknown, type Truth, type Value } from '../flow/value.ts'
import type { Frame, State } from './machine.ts'

export const OUTPUT_FILE = `${TEMP}/output`
export const ENV_FILE = `${TEMP}/env`
export const LOG = 'log'
/** Stands for the name of an output or variable when that name is not known. */
export const ANY_NAME = '*'

export function settingStream(file: string, name: string): string {
  return `${file}#${name}`
}

export function fileStream(frame: Frame, target: Value): string {
  return absolutes(frame.shell.cwd, target)[0] ?? '/dev/null'
}

export function write(frame: Frame, value: Value, sink: string = frame.sink): true {
  const { streams } = frame.shell.state
  if (sink === OUTPUT_FILE || sink === ENV_FILE) writeSettings(frame, sink, value)
  else if (sink === LOG) {
    const command = /^::set-output name=([\w-]+)::/
    const isCommand = value.texts.every(text => command.test(text))
    if (isCommand)
      writeSettings(
        frame,
        OUTPUT_FILE,
        mapTexts(value, text => text.replace(command, '$1=')),
      )
  } else if (!sink.startsWith('/dev/')) {
    streams.set(sink, frame.shell.paidFor(concat([streams.get(sink) ?? EMPTY, value])))
  }
  return true
}

/** Runs commands whose changes to variables, and whose `exit`, end with them. */
export function subshell(frame: Frame, run: (frame: Frame) => Truth): Truth {
  const { shell } = frame
  if (!shell.alive) return undefined
  const { variables } = shell.state
  const exits: State[] = []
  const failures: State[] = []
  shell.state = shell.copy()
  const truth = run({ ...frame, jumps: { exit: exits, return: exits, fail: failures }, locals: undefined })
  const leftEarly = exits.length + failures.length > 0
  shell.resume(exits)
  if (!shell.alive) shell.resume(failures)
  shell.state.variables = variables
  return leftEarly ? undefined : truth
}

/** What commands print. */
export function capture(frame: Frame, run: (frame: Frame) => Truth): Value {
  const sink = `pipe ${frame.shell.freshName()}`
  subshell({ ...frame, sink }, run)
  const value = frame.shell.state.streams.get(sink) ?? EMPTY
  frame.shell.state.streams.delete(sink)
  return value
}

function writeSettings({ shell }: Frame, file: string, value: Value): void {
  const { streams } = shell.state
  const settings = new Map<string, Value[]>()
  const add = (stream: string, setting: Value): unknown => getOrInsert(settings, stream, () => []).push(setting)
  const open = shell.block
  for (const text of value.texts) {
    shell.block = open
    for (const row of text.split('\n').filter(Boolean)) {
      const [, name, operator, rest] = /^([^=<]*)(=|<<)(.*)$/s.exec(row) ?? []
      const stream = settingStream(file, name !== undefined && isKnown(name) ? name : ANY_NAME)
      if (row === shell.block?.end) shell.block = undefined
      else if (shell.block) {
        const { stream: into } = shell.block
        const earlier = streams.get(into)
        streams.set(into, shell.paidFor(concat([...(earlier ? [earlier] : []), known(row, value.flow)], '\n')))
      } else if (operator === '<<') shell.block = { stream, end: rest! }
      else add(stream, operator ? known(rest!, value.flow) : unknown(value.flow))
    }
  }
  for (const [stream, values] of settings) {
    const earlier = stream.endsWith(ANY_NAME) && streams.get(stream)
    streams.set(stream, either(earlier ? [earlier, ...values] : values))
  }
}
