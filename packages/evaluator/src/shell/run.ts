import { memoize, withLf } from '@fleet-drift/core'
import type { Disk } from '../flow/disk.ts'
import { lost, type Flow, type Location, type Lost } from '../flow/source.ts'
import { EMPTY, textOf, type Value } from '../flow/value.ts'
import { OutOfFuel, Shell, Unparsed, type Launch, type Origin, type World } from './machine.ts'
import { invoke } from './programs.ts'
import { execute } from './statements.ts'
import { LOG, subshell } from './streams.ts'
import { arrayOf } from './words.ts'

/** How long a chain of scripts that call scripts is followed. */
const MAX_LOADS = 8
/** A script gets this many commands, and more for its length and for the files that it may list. */
const BASE_FUEL = 3000

export interface Script extends Origin {
  text: string
  disk: Disk
  cwd: Value
  /** The places that led to it. */
  chain: Location[]
  variable(name: string): Promise<Value | undefined> | Value | undefined
  isWrittenEarlier?(name: string): boolean
  /** The `cache-hit` of the step that restores one of these paths. */
  hitFor?(absolutes: string[]): Value | undefined
}

export interface Outcome {
  streams: ReadonlyMap<string, Value>
  launches: Launch[]
  /** The variables that its own text takes from the environment, and the hits that it learns of by testing for a file. */
  inherited: Value[]
  /** The same, and those that the scripts that it starts take. */
  consulted: Value[]
  /** Why it may have set outputs that were not seen. */
  unseen: Flow
  /** Set if it was not followed to its end. */
  cutShort?: Lost
}

/** The machine itself never waits. When it asks for a script that is not loaded yet, that is loaded and it starts again. */
export async function runShell(script: Script): Promise<Outcome> {
  const { disk } = script
  const variables = new Map<string, Value | undefined>()
  const texts = new Map<string, string | undefined>()
  const wanted = new Set<string>()
  const hits = new Set<Value>()
  const world: World = {
    disk,
    fuel: BASE_FUEL + 2 * disk.repo.snapshot.entries.size,
    parse: await disk.repo.once(shellParser),
    variable: name => variables.get(name),
    script: path => (texts.has(path) ? texts.get(path) : void wanted.add(path)),
    isWrittenEarlier: name => script.isWrittenEarlier?.(name) ?? false,
    isRestored(absolutes) {
      const hit = script.hitFor?.(absolutes)
      if (hit) hits.add(hit)
      return hit && textOf(hit) === 'true'
    },
  }
  const inherit = async (text: string): Promise<void> => {
    world.fuel += text.length
    for (const [, name] of text.matchAll(/\$\{?([A-Za-z_]\w*)/g)) {
      if (variables.has(name!)) continue
      const value = script.variable(name!)
      variables.set(name!, value && (await value))
    }
  }
  await inherit(script.text)
  const taken = (): Value[] => [...variables.values()].filter(value => value !== undefined)
  const inherited = taken()
  for (let loads = 0; ; loads++) {
    const outcome = runOnce(script, world)
    if (wanted.size === 0 || loads === MAX_LOADS)
      return { ...outcome, inherited: [...inherited, ...hits], consulted: [...taken(), ...hits] }
    const loaded = await Promise.all([...wanted].map(async path => [path, await disk.repo.text(path)] as const))
    wanted.clear()
    for (const [path, text] of loaded) {
      texts.set(path, text && withLf(text))
      await inherit(text ?? '')
    }
  }
}

function runOnce(script: Script, world: World): Omit<Outcome, 'inherited' | 'consulted'> {
  const shell = new Shell(world, execute, invoke)
  const start = script.locationAt(0)
  const frame = { shell, origin: script, chain: [...script.chain, start], stdin: EMPTY, sink: LOG, depth: 0, jumps: {} }
  let cutShort: Lost | undefined
  try {
    shell.set('PWD', script.cwd)
    shell.set('@', arrayOf([]))
    subshell(frame, inner => {
      execute(world.parse(script.text), inner)
      if (!shell.alive && inner.jumps.exit!.length === 0)
        shell.unseen ??= lost(start, 'a script that seems always to fail')
      return undefined
    })
  } catch (error) {
    const isTooLong = error instanceof OutOfFuel || error instanceof RangeError
    if (!isTooLong && !(error instanceof Unparsed)) throw error
    cutShort = lost(
      start,
      `a script that ${isTooLong ? 'is too long or too deeply nested to follow' : 'does not parse as bash'}`,
    )
  }
  return { streams: shell.state.streams, launches: shell.launches, unseen: shell.unseen, cutShort }
}

async function shellParser(): Promise<World['parse']> {
  const { parse } = await import('unbash')
  return memoize((text: string) => parse(text))
}
