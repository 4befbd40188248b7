// Which steps a cache hit has a say in.
import type { Repo } from '@fleet-drift/core'
import {
  cacheRole,
  cachesJustBefore,
  flowOf,
  parentsOf,
  runnerOf,
  runnerOnHit,
  shownLocation,
  sourcesOf,
  stepsOf,
  truthOf,
  type Launch,
  type Step,
  type Value,
  type Workflow,
} from '@fleet-drift/evaluator'
import { entriesAt, textAt } from '@fleet-drift/parsers'
import { mayBuild } from '../build/steps.ts'
import type { Cache } from './caches.ts'

const MAY_CARRY_HIT = /\b(?:outputs|inputs|env)\.[\w-]*(?:hit|cache|restored)/i

/** A step that runs, or does more, after a miss. */
export interface Gate {
  step: Step
  caches: Cache[]
  /** What its script starts after a hit as well. */
  rerun: Launch[]
  isCertain: boolean
}

/** `onHit` holds the package manager's steps that only a hit runs. */
export async function gatesOf(
  repo: Repo,
  workflow: Workflow,
  caches: Cache[],
): Promise<{ gates: Gate[]; onHit: Step[] }> {
  const runner = repo.once(runnerOf)
  const byStep = new Map<object, Cache>(caches.map(cache => [cache.step, cache]))
  const cachesIn = (values: Value[]): Cache[] => [
    ...new Set(sourcesOf(flowOf(values), 'hit').flatMap(hit => byStep.get(hit.step) ?? [])),
  ]
  const gates: Gate[] = []
  const onHit: Step[] = []
  for (const step of stepsOf(workflow).filter(
    one => mayAskForHit(one, caches) && mayBuild(one) && !isAfterSave(one, caches),
  )) {
    const conditions = await runner.conditions(step)
    const runs = conditions.every(condition => truthOf(condition) !== false)
    const deciding = cachesIn([
      ...conditions,
      ...(runs && asksInScript(step) ? (await runner.outcome(step)).inherited : []),
    ])
    if (deciding.length === 0) gates.push(...(runs && mayBeTold(step) ? await toldOfHit(repo, step, cachesIn) : []))
    else if (runs) gates.push({ step, caches: deciding, rerun: [], isCertain: true })
    else if (/\b(?:p?npm|yarn|bun)\b/.test(textAt(step.node, 'run') ?? '')) onHit.push(step)
  }
  return { gates, onHit }
}

/** A hit that a script learns of spares what the script starts only after a miss. */
async function toldOfHit(repo: Repo, step: Step, cachesIn: (values: Value[]) => Cache[]): Promise<Gate[]> {
  const runner = repo.once(runnerOf)
  const { launches, consulted } = await runner.outcome(step)
  const asked = cachesIn(consulted)
  if (asked.length > 0) {
    const idOf = ({ chain, argv }: Launch): string =>
      JSON.stringify([chain.map(shownLocation), argv.map(word => word.texts)])
    const afterHit = new Set((await repo.once(runnerOnHit).outcome(step)).launches.map(idOf))
    const spared = launches.filter(launch => !afterHit.has(idOf(launch)))
    const holders = new Set(spared.flatMap(launch => launch.chain.map(location => location.file)))
    const rerun = launches.filter(launch => afterHit.has(idOf(launch)) && !holders.has(launch.script ?? ''))
    if (spared.length > 0) return [{ step, caches: asked, rerun, isCertain: true }]
  }
  // What a program in another language does with it, or a test that could go either way, is not seen.
  const given = entriesAt(step.node, 'env').map(([name]) => runner.scope(step.job, step).variable(name))
  const caches = cachesIn((await Promise.all(given)).filter(value => value !== undefined))
  return caches.length > 0 ? [{ step, caches, rerun: [], isCertain: false }] : []
}

/** Working a condition out follows other steps, so only those that a hit can reach are looked at. */
function mayAskForHit(step: Step, caches: Cache[]): boolean {
  const nodes = [step.job.node, step.job.workflow.caller?.node, ...[...parentsOf(step), step].map(one => one.node)]
  const followsCache = caches.some(cache => cache.step.job === step.job && cache.step.order < step.order)
  const sources = followsCache
    ? /\b(?:steps|needs|env|inputs)\b/
    : step.job.workflow.caller
      ? /\b(?:needs|inputs)\b/
      : /\bneeds\b/
  return asksInScript(step) || mayBeTold(step) || nodes.some(node => sources.test(textAt(node, 'if') ?? ''))
}

function asksInScript({ node }: Step): boolean {
  const texts = [textAt(node, 'run'), ...entriesAt(node, 'env').map(([, value]) => textAt(value))]
  return texts.some(text => text?.includes('outputs.cache-hit'))
}

/** Whether its environment, or a test for a file, may tell it of a hit. */
function mayBeTold(step: Step): boolean {
  const { job, order } = step
  const nodes = [job.node, ...[...parentsOf(step), step].map(one => one.node)]
  const exports = (other: Step): boolean =>
    other.order < order && asksInScript(other) && !!textAt(other.node, 'run')?.includes('GITHUB_ENV')
  return (
    nodes.some(node => entriesAt(node, 'env').some(([, value]) => MAY_CARRY_HIT.test(textAt(value) ?? ''))) ||
    job.unfolded.some(exports) ||
    cachesJustBefore(step).length > 0
  )
}

/** What runs after a job's last save is not in the cache. */
function isAfterSave(step: Step, caches: Cache[]): boolean {
  const own = caches.filter(cache => cache.step.job === step.job).map(cache => cache.step)
  const saves = own.filter(other => cacheRole(other) === 'save')
  return (
    saves.length > 0 && !own.some(other => cacheRole(other) === 'both') && saves.every(save => save.order < step.order)
  )
}
