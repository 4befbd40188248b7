// Follows steps on demand, each at most once.
import { getOrInsert, isWithin, lineFinder, nameOf, withLf } from '@fleet-drift/core'
import { at, scalarAt, textAt, type Node } from '@fleet-drift/parsers'
import { absolutes, WORKSPACE } from '../flow/disk.ts'
import { decisionOf, lost, type Location } from '../flow/source.ts'
import { anyOf, either, EMPTY, flowOf, isKnown, known, mapTexts, unknown, withFlow, type Value } from '../flow/value.ts'
import { runShell, type Outcome } from '../shell/run.ts'
import { ANY_NAME, ENV_FILE, OUTPUT_FILE, settingStream } from '../shell/streams.ts'
import { insertMark } from '../shell/words.ts'
import { splitTemplate, truthOf } from './expression.ts'
import { cachesJustBefore, exporterOf, mayBeHandedOn, writersOf, type Exporter } from './leftovers.ts'
import { cacheRole, isPathsFilter, lineIn, locationOfStep, parentsOf, type Job, type Step } from './model.ts'
import { entryOf, Scope, type Level, type StepResults } from './scope.ts'

/** Outputs of other people's actions that describe the machine. */
const TOOL_FACT = /version|^cachekey$|^cache-hit$|(?:^|[-_])(?:path|dir|date|time|os|arch)$/i

/** The run in which every cache misses. Call it, and the two below, through `repo.once`. */
export function runnerOf(): Runner {
  return new Runner()
}

/** The run in which every cache has a hit. */
export function runnerOnHit(): Runner {
  return new Runner('hit')
}

/** The run in which every cache misses, and every filter of a `paths-filter` step matches. */
export function runnerOnChange(): Runner {
  return new Runner('change')
}

export class Runner implements StepResults {
  readonly #scopes = new Map<Job | Step, Map<Level, Scope>>()
  readonly #outcomes = new Map<Step, Promise<Outcome>>()
  readonly #exporters = new Map<Job, Exporter[]>()
  readonly #assumes: 'hit' | 'change' | undefined

  constructor(assumes?: 'hit' | 'change') {
    this.#assumes = assumes
  }

  scope(job: Job, step?: Step, level: Level = step ? 'step' : 'job'): Scope {
    const scopes = getOrInsert(this.#scopes, step ?? job, () => new Map())
    return getOrInsert(scopes, level, () => new Scope(this, job, step, level))
  }

  /** The value of one of a step's `with` keys. */
  given(step: Step, name: string): Promise<Value> {
    return this.scope(step.job, step).value(at(step.node, 'with', name))
  }

  /** A cache step's `path` lines, without its negations. */
  async cachedPaths(step: Step): Promise<string[]> {
    const { texts } = await this.given(step, 'path')
    return texts.flatMap(text => text.split('\n').map(row => row.trim())).filter(row => /^[^!#]/.test(row))
  }

  /** The `if` of a step, of the steps that it is part of, and of its job. */
  conditions(step: Step): Promise<Value[]> {
    const jobs: Job[] = []
    for (let job: Job | undefined = step.job; job; job = job.workflow.caller) jobs.push(job)
    return Promise.all([
      ...jobs.map(job => this.scope(job).condition(job.node)),
      ...[...parentsOf(step), step].map(one => this.scope(one.job, one).condition(one.node)),
    ])
  }

  /** What a `run` step does. */
  outcome(step: Step): Promise<Outcome> {
    return getOrInsert(this.#outcomes, step, () => this.#run(step))
  }

  async output(step: Step, name: string, location: Location): Promise<Value> {
    const condition = await this.scope(step.job, step).condition(step.node)
    const truth = truthOf(condition)
    const value = truth === false ? EMPTY : await this.#outputIfRun(step, name, location)
    return withFlow(value, decisionOf(condition.flow))
  }

  mayExport(job: Job, name: string): boolean {
    return this.#exportersOf(job).some(({ names }) => names.has(name) || names.has(ANY_NAME))
  }

  async exported(job: Job, order: number, name: string, initial: Value | undefined): Promise<Value | undefined> {
    let value = initial
    for (const { step, names } of this.#exportersOf(job)) {
      if (step.order >= order) break
      const isNamed = names.has(name)
      if (!isNamed && (value || !names.has(ANY_NAME))) continue
      const { streams, unseen, inherited } = await this.outcome(step)
      const set =
        streams.get(settingStream(ENV_FILE, name)) ??
        streams.get(settingStream(ENV_FILE, ANY_NAME)) ??
        (isNamed && unseen ? unknown(unseen) : undefined)
      const conditions = await this.conditions(step)
      if (!set || conditions.some(condition => truthOf(condition) === false)) continue
      const decided = withFlow(set, decisionOf(flowOf([...conditions, ...inherited])))
      value = value && !conditions.every(truthOf) ? either([value, decided]) : decided
    }
    return value
  }

  async generated(job: Job, order: number, absolute: string, location: Location): Promise<Value | undefined> {
    const writers = writersOf(job, order, nameOf(absolute))
    if (writers.length === 0) return undefined
    const written = (await Promise.all(writers.map(step => this.outcome(step)))).flatMap(
      ({ streams }) => streams.get(absolute) ?? [],
    )
    return written.length > 0
      ? either(written)
      : unknown(lost(location, `${nameOf(absolute)}, which an earlier step makes`))
  }

  async #outputIfRun(step: Step, name: string, location: Location): Promise<Value> {
    if (cacheRole(step)) {
      if (name === 'cache-primary-key') return this.given(step, 'key')
      if (this.#assumes === 'hit') return name === 'cache-hit' ? known('true') : unknown()
      return anyOf(name === 'cache-hit' ? ['', 'false'] : [''], { kind: 'hit', step })
    }
    if (this.#assumes === 'change' && isPathsFilter(step)) return known('true', { kind: 'hit', step, filter: name })
    const declared = at(entryOf(at(step.action?.node, 'outputs'), name), 'value')
    if (declared) return this.scope(step.job, step, 'after').value(declared)
    const uses = textAt(step.node, 'uses')?.split('@')[0]
    if (uses !== undefined)
      return unknown(TOOL_FACT.test(name) ? undefined : lost(location, `the output ${name} of ${uses}`))
    const { streams, unseen, cutShort, inherited } = await this.outcome(step)
    const stream = settingStream(OUTPUT_FILE, name).toLowerCase()
    const named = [...streams].find(([key]) => key.toLowerCase() === stream)?.[1]
    const value = named ?? streams.get(settingStream(OUTPUT_FILE, ANY_NAME)) ?? (unseen ? unknown(unseen) : EMPTY)
    return withFlow(cutShort ? unknown(cutShort) : value, decisionOf(flowOf(inherited)))
  }

  async #restoredBy(cache: Step): Promise<{ paths: string[]; hit: Value }> {
    const paths = absolutes(known(WORKSPACE), anyOf(await this.cachedPaths(cache))).filter(isKnown)
    return { paths, hit: await this.#outputIfRun(cache, 'cache-hit', locationOfStep(cache)) }
  }

  #exportersOf(job: Job): Exporter[] {
    return getOrInsert(this.#exporters, job, () => job.unfolded.flatMap(exporterOf))
  }

  async #run(step: Step): Promise<Outcome> {
    const { job, file, node } = step
    const scope = this.scope(job, step)
    const setting = (name: string): Node | undefined =>
      at(node, name) ??
      (step.parent
        ? undefined
        : (at(job.node, 'defaults', 'run', name) ?? at(job.workflow.node, 'defaults', 'run', name)))
    const script = scalarAt(node, 'run')
    const shell = textAt(setting('shell')) ?? 'bash'
    const text = withLf(
      splitTemplate(script?.value ?? '')
        .map((piece, place) => (place % 2 ? insertMark((place - 1) / 2) : piece))
        .join(''),
    )
    // A plain command reads the same in PowerShell, which is also the default on Windows.
    const isForeign =
      /^(?:python|node|perl|ruby)/.test(shell) || /\$env:|^\s*\$\w+ = |\b(?:Get|Out|Add|Write)-[A-Z]/m.test(text)
    if (!script || isForeign) {
      const what = script
        ? 'a script that is not written for a POSIX shell'
        : `what ${textAt(node, 'uses')?.split('@')[0]} does`
      return {
        streams: new Map(),
        launches: [],
        inherited: [],
        consulted: [],
        unseen: lost(locationOfStep(step), what),
      }
    }
    const inserts = (await scope.pieces(script)).filter((_, place) => place % 2 === 1)
    const folder = mapTexts(await scope.value(setting('working-directory')), path => path || '.')
    const lineAt = lineFinder(text)
    const restored = await Promise.all(cachesJustBefore(step).map(cache => this.#restoredBy(cache)))
    const outcome = await runShell({
      text,
      inserts,
      disk: job.disk,
      cwd: anyOf(absolutes(known(WORKSPACE), folder)),
      chain: parentsOf(step).map(locationOfStep),
      locationAt: offset => ({ file, line: lineIn(script, lineAt(offset) - 1) }),
      variable: name =>
        scope.variable(name) ??
        (mayBeHandedOn(step, name)
          ? unknown(lost(locationOfStep(step), `$${name}, which no step is seen to set`))
          : undefined),
      isWrittenEarlier: name => writersOf(job, step.order, name).length > 0,
      hitFor: asked =>
        restored.findLast(({ paths }) => paths.some(path => asked.some(one => isWithin(one, path))))?.hit,
    })
    return { ...outcome, inherited: [...outcome.inherited, ...inserts] }
  }
}
