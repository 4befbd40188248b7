// Which steps each cache spares, and what those steps read.
import { childPath, folderOf, groupBy, isWithin, nameOf, type Repo } from '@fleet-drift/core'
import {
  cacheRole,
  decisionOf,
  fixedFolder,
  flowOf,
  isGlob,
  known,
  knownFolder,
  parentsOf,
  runnerOf,
  shownLocation,
  sourcesOf,
  stepsOf,
  truthOf,
  WORKSPACE,
  type Lost,
  type Step,
  type Workflow,
} from '@fleet-drift/evaluator'
import { at, textAt } from '@fleet-drift/parsers'
import type { Build, Input } from '../build/build.ts'
import { buildOf, mayBuild } from '../build/steps.ts'
import { readCaches, type Cache } from './caches.ts'

/** Package managers and compiler caches check their own content. */
const STORE =
  /node_modules|pnpm|\.npm\b|\.?yarn\b|\.bun\b|ccache|\.cargo\b|\.gradle\b|\.m2\b|\.ivy2|\.nuget|go-build|pkg\/mod|\bpip\b|\.?venv\b|site-packages|vendor\/bundle|\bPods\b|\.turbo\b|\.nx\b|\.next\/cache|ms-playwright|Cypress/
/** Tools that keep these up to date by themselves run whether or not there is a hit. */
const INCREMENTAL = /cache|tsbuildinfo|(?:^|\/)target(?:\/|$)/i
export const OUTPUT_FOLDER = /^(?:dist|build|out|lib|bin)(?:\/|$)/

export interface CachedBuild {
  /** A step that several caches decide on is covered by any of their keys. */
  caches: Cache[]
  inputs: Input[]
  lost: Lost[]
  /** Whether it is surely the cache's content that the build makes. */
  isCertain: boolean
}

/** Call it through `repo.once`. */
export async function readCachedBuilds(repo: Repo): Promise<CachedBuild[]> {
  const outputs = (await repo.once(readCaches)).filter(({ paths }) => !paths.every(path => STORE.test(path)))
  const builds = [...groupBy(outputs, cache => cache.workflow)].map(async ([workflow, caches]) => {
    const skipped = await skippedBuilds(repo, workflow, caches)
    const others = caches.filter(
      cache =>
        !skipped.some(one =>
          one.caches.some(
            ({ step }) => step.job === cache.step.job && (step === cache.step || cacheRole(cache.step) === 'save'),
          ),
        ),
    )
    return [...skipped, ...(await Promise.all(others.map(cache => enclosingBuild(repo, cache)))).flat()]
  })
  return (await Promise.all(builds)).flat()
}

/** The steps that run after a miss, and whose running a hit has a say in. */
async function skippedBuilds(repo: Repo, workflow: Workflow, caches: Cache[]): Promise<CachedBuild[]> {
  const runner = repo.once(runnerOf)
  const byStep = new Map<object, Cache>(caches.map(cache => [cache.step, cache]))
  const gated: { step: Step; caches: Cache[] }[] = []
  const onHit: Step[] = []
  for (const step of stepsOf(workflow).filter(one => mayAskForHit(one, caches) && mayBuild(one))) {
    const conditions = await runner.conditions(step)
    const runs = conditions.every(condition => truthOf(condition) !== false)
    const inScript = runs && asksInScript(step) ? (await runner.outcome(step)).inherited : []
    const deciding = sourcesOf(flowOf([...conditions, ...inScript]), 'hit').flatMap(hit => byStep.get(hit.step) ?? [])
    if (deciding.length === 0 || isAfterSave(step, caches)) continue
    if (runs) gated.push({ step, caches: [...new Set(deciding)] })
    else if (/\b(?:p?npm|yarn|bun)\b/.test(textAt(step.node, 'run') ?? '')) onHit.push(step)
  }
  // A package script that a hit runs as well is not what the cache spares.
  const locations = (await buildOf(repo, onHit)).inputs.flatMap(input => input.chain)
  const rerun = new Set(locations.filter(location => nameOf(location.file) === 'package.json').map(shownLocation))
  const numbers = new Map(caches.map((cache, index) => [cache, index]))
  const groups = groupBy(gated, one =>
    one.caches
      .map(cache => numbers.get(cache)!)
      .sort()
      .join(),
  )
  const builds = [...groups.values()].map(async group => {
    const { inputs, lost } = await buildOf(
      repo,
      group.map(one => one.step),
    )
    const spared = inputs.filter(
      ({ chain }) => rerun.size === 0 || !chain.some(location => rerun.has(shownLocation(location))),
    )
    return { caches: group[0]!.caches, inputs: spared, lost, isCertain: true }
  })
  return (await Promise.all(builds)).filter(({ inputs, lost }) => inputs.length + lost.length > 0)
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
  return asksInScript(step) || nodes.some(node => sources.test(textAt(node, 'if') ?? ''))
}

function asksInScript({ node }: Step): boolean {
  const env = at(node, 'env')
  const texts = [
    textAt(node, 'run'),
    ...(env?.kind === 'map' ? [...env.entries.values()].map(value => textAt(value)) : []),
  ]
  return texts.some(text => text?.includes('outputs.cache-hit'))
}

/** What runs after a job's last save is not in the cache. */
function isAfterSave(step: Step, caches: Cache[]): boolean {
  const own = caches.filter(cache => cache.step.job === step.job).map(cache => cache.step)
  const saves = own.filter(other => cacheRole(other) === 'save')
  return (
    saves.length > 0 && !own.some(other => cacheRole(other) === 'both') && saves.every(save => save.order < step.order)
  )
}

/** A build that always runs, in the package that the cached path lies in. */
async function enclosingBuild(repo: Repo, cache: Cache): Promise<CachedBuild[]> {
  const { step } = cache
  const role = cacheRole(step)
  const cached = cache.paths
    .filter(path => !STORE.test(path) && !INCREMENTAL.test(path))
    .flatMap(path => step.job.disk.candidates(known(WORKSPACE), known(isGlob(path) ? fixedFolder(path) : path)))
    .map(knownFolder)
  // With `restore-keys`, an old result is meant to be built on.
  if (cached.length === 0 || role === 'restore' || at(step.node, 'with', 'restore-keys')) return []
  const isRestored = step.job.unfolded.some(
    other => cacheRole(other) === 'restore' && at(other.node, 'with', 'restore-keys'),
  )
  if (role === 'save' && isRestored) return []
  const steps: Step[] = []
  let isCertain = false
  for (const other of step.job.unfolded.filter(one => (role === 'save') === one.order < step.order && mayBuild(one))) {
    if (decisionOf(flowOf(await repo.once(runnerOf).conditions(other)))) continue
    const build = await buildOf(repo, [other])
    const folders = build.inputs.filter(input => input.kind === 'entry').map(input => builtFolder(build, input))
    const holding = folders.filter(folder =>
      cached.some(path => isWithin(path, folder) && (folder !== '' || OUTPUT_FOLDER.test(path))),
    )
    if (holding.length > 0) steps.push(other)
    isCertain ||= holding.some(folder => folder !== '')
  }
  const { inputs, lost } = await buildOf(repo, steps)
  return steps.length > 0 ? [{ caches: [cache], inputs, lost, isCertain }] : []
}

function builtFolder({ packages, repo }: Build, { path }: Input): string {
  const member = packages.owning(path)?.folder
  if (member) return member
  return /erfile|akefile|^package\.json$/.test(nameOf(path)) || repo.isFile(childPath(folderOf(path), 'package.json'))
    ? folderOf(path)
    : ''
}
