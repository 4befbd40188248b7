// A shell that runs nothing. It takes every branch that it cannot rule out, and tracks where each value comes from.
import type { ParsedScript, SyntaxNode } from 'unbash'
import type { Disk } from '../flow/disk.ts'
import type { Flow, Location } from '../flow/source.ts'
import { agreed, either, EMPTY, sizeOf, unknown, type Truth, type Value } from '../flow/value.ts'

const CHARACTERS_PER_COMMAND = 500
const VARIABLES_PER_COMMAND = 50
export const MAX_DEPTH = 40

/** What a script is run against. */
export interface World {
  disk: Disk
  /** The work allowed, in commands. */
  fuel: number
  parse(text: string): ParsedScript
  variable(name: string): Value | undefined
  /** The text of a file of the repo, if it has been loaded. */
  script(path: string): string | undefined
  /** Whether an earlier step may have written a file of this name. */
  isWrittenEarlier(name: string): boolean
  /** Whether a cache has put one of these paths there, if nothing else can have. */
  isRestored(absolutes: string[]): Truth
}

/** A program that the script starts. */
export interface Launch {
  argv: Value[]
  cwd: Value
  /** The command's place, after the places of the commands that led to it. */
  chain: Location[]
  /** The repo's shell script that it runs. Its commands are launches of their own. */
  script?: string
}

export interface State {
  variables: Map<string, Value>
  /** What has been written: to files, to pipes and to step outputs. It outlives a subshell. */
  streams: Map<string, Value>
}

export type Jump = 'exit' | 'fail' | 'return' | 'break' | 'continue'

/** The text that is being run. */
export interface Origin {
  locationAt(offset: number): Location
  /** The values of its `${{ }}` expressions. */
  inserts: readonly Value[]
}

/** What changes as commands nest. */
export interface Frame {
  shell: Shell
  origin: Origin
  chain: Location[]
  stdin: Value
  /** The stream that standard output goes to. */
  sink: string
  depth: number
  /** Where the states go that leave a construct early. */
  jumps: Partial<Record<Jump, State[]>>
  /** The names that the current function has made local. */
  locals?: Set<string>
}

/** Carries out one command. `args` leaves out its name. */
export type Program = (args: Value[], frame: Frame, name: string) => Truth

export class OutOfFuel extends Error {}

export class Unparsed extends Error {}

export class Shell {
  readonly world: World
  readonly execute: (node: SyntaxNode, frame: Frame) => Truth
  readonly invoke: (argv: Value[], frame: Frame) => Truth
  readonly functions = new Map<string, { body: SyntaxNode; origin: Origin }>()
  readonly launches: Launch[] = []
  state: State = { variables: new Map(), streams: new Map() }
  /** False after a jump, until a construct catches it. */
  alive = true
  /** Why the script may have set outputs that were not seen. */
  unseen: Flow
  /** The output whose `name<<END` block is being written. */
  block: { stream: string; end: string } | undefined
  #fuel: number
  #names = 0

  constructor(world: World, execute: Shell['execute'], invoke: Shell['invoke']) {
    this.world = world
    this.#fuel = world.fuel
    this.execute = execute
    this.invoke = invoke
  }

  get cwd(): Value {
    return this.get('PWD')
  }

  get(name: string): Value {
    return this.state.variables.get(name) ?? this.world.variable(name) ?? unknown()
  }

  set(name: string, value: Value): void {
    this.state.variables.set(name, this.paidFor(value))
  }

  freshName(): string {
    return String(++this.#names)
  }

  spend(commands: number): void {
    if ((this.#fuel -= commands) < 0) throw new OutOfFuel()
  }

  paidFor(value: Value): Value {
    this.spend(sizeOf(value.texts) / CHARACTERS_PER_COMMAND + (value.items?.length ?? 0) / VARIABLES_PER_COMMAND)
    return value
  }

  copy({ variables, streams }: State = this.state): State {
    this.spend((variables.size + streams.size) / VARIABLES_PER_COMMAND)
    return { variables: new Map(variables), streams: new Map(streams) }
  }

  /** Runs each branch from the current state, and goes on from all that survive. */
  fork(branches: readonly (() => Truth)[]): Truth {
    if (branches.length === 1 || !this.alive) return branches[0]?.()
    const start = this.state
    const ends: State[] = []
    const truths = branches.flatMap(branch => {
      this.state = this.copy(start)
      this.alive = true
      const truth = branch()
      if (this.alive) ends.push(this.state)
      return this.alive ? [truth] : []
    })
    this.alive = false
    this.resume(ends)
    return agreed(truths)
  }

  /** Takes the branch that a condition picks, or both. */
  choose(condition: Truth, yes: () => Truth, no: () => Truth): Truth {
    return this.fork(condition === undefined ? [yes, no] : [condition ? yes : no])
  }

  jump(frame: Frame, kind: Jump): undefined {
    const target = frame.jumps[kind]
    if (!target || !this.alive) return
    target.push(this.copy())
    this.alive = false
  }

  /** Goes on from these states as well as from the current one. */
  resume(others: readonly State[]): void {
    if (others.length === 0) return
    const states = this.alive ? [this.state, ...others] : others
    this.alive = true
    this.state = {
      variables: this.#join(
        states.map(state => state.variables),
        name => this.world.variable(name) ?? unknown(),
      ),
      streams: this.#join(
        states.map(state => state.streams),
        () => EMPTY,
      ),
    }
  }

  #join(maps: Map<string, Value>[], absent: (name: string) => Value): Map<string, Value> {
    const joined = maps[0]!
    for (const other of maps.slice(1)) {
      joined.forEach((_, name) => other.has(name) || other.set(name, absent(name)))
      other.forEach((value, name) => {
        const mine = joined.get(name)
        if (mine !== value) joined.set(name, this.paidFor(either([mine ?? absent(name), value])))
      })
    }
    return joined
  }
}

export function locationOf(frame: Frame): Location {
  return frame.chain.at(-1)!
}
