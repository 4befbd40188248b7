// Commands that read files or standard input, and print something that depends on them.
import { nameOf } from '@fleet-drift/core'
import { absolutes, knownFolder } from '../flow/disk.ts'
import { lost, merge, queried, type Flow } from '../flow/source.ts'
import { concat, either, flowOf, isKnown, mapTexts, shownText, textOf, unknown, type Value } from '../flow/value.ts'
import { locationOf, type Frame, type Program } from './machine.ts'
import { fileStream, write } from './streams.ts'

interface Reading {
  /** Every word is meant as a file, so one that is not known loses the flow. */
  strict?: boolean
  folders?: boolean
}

export function operandsOf(args: readonly Value[]): Value[] {
  return args.filter(arg => !arg.texts[0]!.startsWith('-'))
}

export function hasFlag(args: readonly Value[], flag: RegExp): boolean {
  return args.some(arg => flag.test(arg.texts[0]!))
}

/** What is in the files that the words name. It has no flow if they name none. */
export function contentOf(words: readonly Value[], frame: Frame, { strict = true, folders }: Reading = {}): Value {
  const { cwd, world, state } = frame.shell
  const { repo } = world.disk
  const written: Value[] = []
  const paths: string[] = []
  const flows: Flow[] = []
  for (const absolute of words.flatMap(word => absolutes(cwd, word))) {
    const stream = state.streams.get(absolute)
    const path = world.disk.locate(absolute)
    if (stream) written.push(stream)
    if (path !== undefined && (repo.snapshot.entries.has(path) || (folders && repo.isFolder(path)))) paths.push(path)
    else if (stream || !strict) continue
    else if (path !== undefined && !isKnown(path)) {
      flows.push(
        lost(locationOf(frame), `the path ${shownText(path)}, which is not known before the run`, knownFolder(path)),
      )
    } else if (path !== undefined && repo.submoduleOf(path) !== undefined) paths.push(repo.submoduleOf(path)!)
    else if (world.isWrittenEarlier(nameOf(absolute))) {
      flows.push(lost(locationOf(frame), `${nameOf(absolute)}, which an earlier step writes`))
    }
  }
  frame.shell.spend(paths.length / 50)
  if (paths.length > 0) flows.push({ kind: 'paths', paths })
  return written.length > 0 && flows.length === 0
    ? either(written)
    : unknown(merge([...flows, flowOf(written), ...(strict ? [flowOf(words)] : [])]))
}

function inputOf(args: readonly Value[], frame: Frame, reading: Reading): Value {
  const content = contentOf(operandsOf(args), frame, reading)
  if (!content.flow && !isKnown(content.texts[0]!)) return frame.stdin
  return hasFlag(args, /^-$/) ? unknown(flowOf([content, frame.stdin])) : content
}

/** Every operand is a file. */
export const hash: Program = (args, frame) => {
  write(frame, concat([unknown(inputOf(args, frame, {}).flow), { texts: ['\n'], flow: undefined }]))
  return true
}

export const cat: Program = (args, frame) => {
  const operands = operandsOf(args)
  return write(
    frame,
    operands.length > 0 && !hasFlag(args, /^-$/) ? contentOf(operands, frame) : inputOf(args, frame, {}),
  )
}

/** Reorders or drops lines. A list of files is kept whole, so a key is taken to see more, never less. */
export const keepLines: Program = (args, frame, name) => {
  const input = inputOf(args, frame, { strict: false, folders: hasFlag(args, /^-\w*[rR]/) && name.endsWith('grep') })
  const isGrep = name.endsWith('grep')
  if (isGrep && hasFlag(args, /^-\w*q/)) return undefined
  const kept = isGrep && hasFlag(args, /^-\w*[oc]/) ? unknown(input.flow) : input
  write(frame, isGrep ? { ...kept, flow: queried(kept.flow, queryOf(args)) } : kept)
  return isGrep ? undefined : true
}

/** Prints something that is not modelled, made from its input and its arguments. */
export const transform: Program = (args, frame, name) => {
  const input = inputOf(args, frame, { strict: false, folders: name === 'tar' || name === 'zip' })
  // A query's own flow is that of the name that it asks for, which must not hide the query.
  write(frame, unknown(merge([queried(input.flow, queryOf(args)), flowOf(args)])))
  return undefined
}

export const tr: Program = (args, frame) => {
  const isBlank = (arg: Value | undefined): boolean => /^(?:\s|\\[n0r]|\\000)+$/.test(textOf(arg) ?? '')
  const keepsWords = args.length === 2 && args.every(isBlank)
  return write(
    frame,
    keepsWords ? mapTexts(frame.stdin, text => text.replaceAll('\n', ' ')) : unknown(frame.stdin.flow),
  )
}

export const tee: Program = (args, frame) => {
  for (const file of operandsOf(args)) write(frame, frame.stdin, fileStream(frame, file))
  return write(frame, frame.stdin)
}

/** The arguments that name no file. */
export function queryOf(args: readonly Value[]): string {
  return args.flatMap(arg => arg.texts.filter(text => !text.endsWith('.json'))).join(' ')
}
