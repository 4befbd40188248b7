// What the names in an expression mean at one place in a workflow.
import { getOrInsert } from '@fleet-drift/core'
import { at, entriesAt, itemsAt, scalarAt, textAt, type Node } from '@fleet-drift/parsers'
import { decisionOf, lost, type Location } from '../flow/source.ts'
import { anyOf, concat, either, EMPTY, flowOf, isKnown, known, unknown, withFlow, type Value } from '../flow/value.ts'
import { evaluateCode, splitTemplate, type Context } from './expression.ts'
import { runnerFact } from './facts.ts'
import { hashedFiles } from './hash-files.ts'
import { lineIn, type Job, type Step, type Workflow } from './model.ts'

/** What only following a step can tell. */
export interface StepResults {
  output(step: Step, name: string, at: Location): Promise<Value>
  /** The value that the steps before `order` leave in `$GITHUB_ENV`, given the one that the job started with. */
  exported(job: Job, order: number, name: string, initial: Value | undefined): Promise<Value | undefined>
  mayExport(job: Job, name: string): boolean
  generated(job: Job, order: number, absolute: string, at: Location): Promise<Value | undefined>
  scope(job: Job, step?: Step, level?: Level): Scope
}

/** How much of the environment is in view. An `env` block sees only the ones around it. */
export type Level = 'workflow-env' | 'job-env' | 'job' | 'step-env' | 'step' | 'after' | 'after-jobs'

export class Scope implements Context {
  readonly #results: StepResults
  readonly #job: Job
  readonly #step: Step | undefined
  readonly #level: Level
  readonly #values = new Map<Node, Promise<Value>>()

  /** At the level `after`, the steps of the job, or of the action that `step` uses, have all run. */
  constructor(results: StepResults, job: Job, step: Step | undefined, level: Level) {
    this.#results = results
    this.#job = job
    this.#step = step
    this.#level = level
  }

  /** A scalar, with its expressions filled in. */
  value(node: Node | undefined): Promise<Value> {
    if (node?.kind !== 'scalar' || node.style === 'null')
      return Promise.resolve(node && node.kind !== 'scalar' ? unknown() : EMPTY)
    if (!node.value.includes('${{')) return Promise.resolve(known(node.value))
    return getOrInsert(this.#values, node, async () => concat(await this.pieces(node)))
  }

  /** Literal pieces at even places, and the values of expressions at odd ones. */
  pieces(scalar: Extract<Node, { kind: 'scalar' }>): Promise<Value[]> {
    let index = 0
    return Promise.all(
      splitTemplate(scalar.value).map((piece, place) => {
        const location = { file: this.#file, line: lineIn(scalar, index) }
        index += piece.split('\n').length - 1
        return place % 2 === 0 ? known(piece) : evaluateCode(piece, this, location)
      }),
    )
  }

  /** An `if`, whose `${{ }}` is optional. */
  condition(node: Node): Promise<Value> {
    const scalar = scalarAt(node, 'if')
    if (!scalar) return Promise.resolve(known('true'))
    const pieces = splitTemplate(scalar.value.trim())
    const code = pieces.length === 1 ? pieces[0]! : pieces.filter((_, place) => place % 2 === 1).join(' && ')
    return getOrInsert(this.#values, scalar, () => evaluateCode(code, this, { file: this.#file, line: scalar.line }))
  }

  /** Scripts name many variables of their own, so one that nothing sets is answered at once. */
  variable(name: string): Promise<Value | undefined> | undefined {
    const job = this.#job
    for (let step = this.#level === 'step-env' ? this.#step?.parent : this.#step; step; step = step.parent) {
      const node = at(step.node, 'env', name)
      if (node) return this.#results.scope(job, step, 'step-env').value(node)
    }
    const ofJob = this.#level.endsWith('-env') && !this.#step ? undefined : at(job.node, 'env', name)
    const node = ofJob ?? (this.#level === 'workflow-env' ? undefined : at(job.workflow.node, 'env', name))
    const initial = node
      ? this.#results.scope(job, undefined, ofJob ? 'job-env' : 'workflow-env').value(node)
      : runnerFact(name, job, this.#step)
    if (!initial && !this.#results.mayExport(job, name)) return undefined
    return Promise.resolve(initial).then(value => this.#results.exported(job, this.#order, name, value))
  }

  async lookUp([context, name = '', ...rest]: string[], location: Location): Promise<Value> {
    const id = name.toLowerCase()
    if (context === 'matrix') return this.#matrix([name, ...rest])
    if (context === 'github' || context === 'runner') {
      if (id === 'event' && rest[0] === 'inputs') return this.#workflowInput(rest[1] ?? '')
      // The repo's real name is not known, and conditions compare with it.
      const fact =
        id === 'repository'
          ? undefined
          : runnerFact([context, name, ...rest].join('_').toUpperCase(), this.#job, this.#step)
      return fact ?? unknown()
    }
    if (!['env', 'inputs', 'steps', 'needs', 'jobs'].includes(context!)) return unknown()
    if (name === '' || ![name, ...rest].every(isKnown))
      return unknown(lost(location, `a part of \`${context}\` that is picked during the run`))
    if (context === 'env')
      return (await this.variable(name)) ?? unknown(lost(location, `\`env.${name}\`, which no step is seen to set`))
    if (context === 'inputs') return this.#input(id)
    const output = rest[0] === 'outputs' ? rest[1] : undefined
    if (context !== 'steps') {
      const jobs =
        (context === 'needs'
          ? this.#job.needs
          : this.#level === 'after-jobs'
            ? this.#job.workflow.jobs
            : undefined
        )?.get(id) ?? []
      return output === undefined
        ? unknown()
        : either(await Promise.all(jobs.map(job => this.#jobOutput(job, output, location))))
    }
    const step = this.#siblings.findLast(
      other => other.order < this.#order && textAt(other.node, 'id')?.toLowerCase() === id,
    )
    if (!step) return EMPTY
    if (output !== undefined) return this.#results.output(step, output, location)
    if (rest[0] === 'outputs') return unknown(lost(location, `the outputs of the step ${name}, taken all together`))
    return unknown(decisionOf((await this.#results.scope(this.#job, step).condition(step.node)).flow))
  }

  async hashFiles(patterns: Value[], location: Location): Promise<Value> {
    const generated = (absolute: string): Promise<Value | undefined> =>
      this.#results.generated(this.#job, this.#order, absolute, location)
    const isPristine = !this.#job.unfolded.slice(0, this.#order).some(step => at(step.node, 'run'))
    const mayBeWindows = patterns.some(({ texts }) => texts.join().includes('\\')) && (await this.#mayBeWindows())
    return unknown(
      await hashedFiles(patterns, { disk: this.#job.disk, at: location, mayBeWindows, isPristine, generated }),
    )
  }

  async #mayBeWindows(): Promise<boolean> {
    const label = await this.#results.scope(this.#job, undefined, 'job-env').value(at(this.#job.node, 'runs-on'))
    return !label.texts.every(text => /ubuntu|linux|macos/i.test(text))
  }

  /** The step whose action's file this place is in. */
  get #owner(): Step | undefined {
    return this.#level === 'after' ? this.#step : this.#step?.parent
  }

  get #file(): string {
    return this.#owner?.action!.file ?? this.#job.workflow.file
  }

  get #siblings(): Step[] {
    return this.#owner?.action!.steps ?? this.#job.steps
  }

  /** The steps before this place in `job.unfolded` have run. */
  get #order(): number {
    return this.#level === 'after' ? (this.#siblings.at(-1)?.order ?? -1) + 1 : (this.#step?.order ?? 0)
  }

  async #input(name: string): Promise<Value> {
    const owner = this.#owner
    if (!owner) return this.#workflowInput(name)
    const given =
      entryOf(at(owner.node, 'with'), name) ?? at(entryOf(at(owner.action!.node, 'inputs'), name), 'default')
    return this.#results.scope(this.#job, owner).value(given)
  }

  async #workflowInput(name: string): Promise<Value> {
    const { caller, node } = this.#job.workflow
    const declared = entryOf(at(node, 'on', caller ? 'workflow_call' : 'workflow_dispatch', 'inputs'), name)
    if (caller)
      return this.#results.scope(caller).value(entryOf(at(caller.node, 'with'), name) ?? at(declared, 'default'))
    const options = itemsAt(declared, 'options').flatMap(option => textAt(option) ?? [])
    return options.length > 0 ? anyOf([...options, '']) : unknown()
  }

  async #matrix([name, ...keys]: string[]): Promise<Value> {
    const job = this.#job
    // A matrix cannot refer to itself.
    if (this.#level === 'workflow-env') return unknown()
    const outside = this.#results.scope(job, undefined, 'workflow-env')
    const matrix = at(job.node, 'strategy', 'matrix')
    const made = [matrix, at(matrix, 'include'), entryOf(matrix, name!)].filter(node => node?.kind === 'scalar')
    const fixed = job.rows.map(row =>
      at([...row].find(([key]) => key.toLowerCase() === name!.toLowerCase())?.[1], ...keys),
    )
    const values = await Promise.all([...new Set(fixed)].map(node => outside.value(node)))
    return either(
      made.length > 0 ? [...values, unknown(flowOf(await Promise.all(made.map(node => outside.value(node)))))] : values,
    )
  }

  async #jobOutput(job: Job, name: string, location: Location): Promise<Value> {
    const gate = decisionOf((await this.#results.scope(job).condition(job.node)).flow)
    if (!at(job.node, 'uses'))
      return withFlow(
        await this.#results.scope(job, undefined, 'after').value(entryOf(at(job.node, 'outputs'), name)),
        gate,
      )
    const last = job.callee && lastJobOf(job.callee)
    if (!last) return unknown(lost(location, `the output ${name} of ${textAt(job.node, 'uses')}`))
    const declared = entryOf(at(job.callee!.node, 'on', 'workflow_call', 'outputs'), name)
    return this.#results.scope(last, undefined, 'after-jobs').value(at(declared, 'value'))
  }
}

function lastJobOf(workflow: Workflow): Job | undefined {
  return [...workflow.jobs.values()].at(-1)?.[0]
}

/** Inputs and outputs are named without regard to case. */
export function entryOf(map: Node | undefined, name: string): Node | undefined {
  return at(map, name) ?? entriesAt(map).find(([key]) => key.toLowerCase() === name.toLowerCase())?.[1]
}
