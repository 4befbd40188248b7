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
  runnerOf,
  shownLocation,
  sourcesOf,
  WORKSPACE,
  type Step,
  type Workflow,
} from '@fleet-drift/evaluator'
import { at } from '@fleet-drift/parsers'
import { LOCKFILES } from '@fleet-drift/workspace'
import { OUTPUT_FOLDER, type Build, type Input } from '../build/build.ts'
import { buildOf, mayBuild } from '../build/steps.ts'
import { readCaches, type Cache, type CachedBuild } from './caches.ts'
import { gatesOf } from './gates.ts'
import { holdsInstall, installInputs, patchedInstall } from './installs.ts'

/** Package managers and compiler caches check their own content. */
const STORE =
  /node_modules|pnpm|\.npm\b|\.?yarn\b|\.bun\b|ccache|\.cargo\b|\.gradle\b|\.m2\b|\.ivy2|\.nuget|go-build|pkg\/mod|\bpip\b|\.?venv\b|site-packages|vendor\/bundle|\bPods\b|\.turbo\b|\.nx\b|\.next\/cache|ms-playwright|Cypress/
/** Tools that keep these up to date by themselves run whether or not there is a hit. */
const INCREMENTAL = /cache|tsbuildinfo|(?:^|\/)target(?:\/|$)/i
const LOCKFILE = /[.-]lock(?:\.(?:json|ya?ml|toml|hcl))?$|\.resolved$|^go\.sum$/

/** Call it through `repo.once`. */
export async function readCachedBuilds(repo: Repo): Promise<CachedBuild[]> {
  const outputs = (await repo.once(readCaches)).filter(cache => !isStore(cache) || holdsInstall(cache))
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
    const ungated = others.map(cache => (isStore(cache) ? patchedInstall(repo, cache) : enclosingBuild(repo, cache)))
    return [...skipped, ...(await Promise.all(ungated)).flat()]
  })
  return (await Promise.all(builds)).flat()
}

export function isStore({ paths }: Cache): boolean {
  return paths.every(path => STORE.test(path))
}

/** What the steps read that a hit spares. */
async function skippedBuilds(repo: Repo, workflow: Workflow, all: Cache[]): Promise<CachedBuild[]> {
  const { gates, onHit } = await gatesOf(repo, workflow, all)
  // A package script that a hit runs as well is not what the cache spares.
  const locations = (await buildOf(repo, onHit)).inputs.flatMap(input => input.chain)
  const rerun = new Set(locations.filter(location => nameOf(location.file) === 'package.json').map(shownLocation))
  const isSpared = ({ chain }: Input): boolean =>
    rerun.size === 0 || !chain.some(location => rerun.has(shownLocation(location)))
  const numbers = new Map(all.map((cache, index) => [cache, index]))
  /** One build for each set of caches that decide steps together. */
  const buildsOf = async (
    holds: (cache: Cache) => boolean,
    read: (build: Build, caches: Cache[]) => Promise<Pick<Build, 'inputs' | 'lost'>>,
  ): Promise<CachedBuild[]> => {
    const own = gates
      .map(gate => ({ ...gate, caches: gate.caches.filter(holds) }))
      .filter(gate => gate.caches.length > 0)
    const groups = groupBy(own, gate => `${gate.isCertain} ${gate.caches.map(cache => numbers.get(cache)!).sort()}`)
    const builds = [...groups.values()].map(async group => {
      const { caches, isCertain } = group[0]!
      const rerunLaunches = new Set(group.flatMap(gate => gate.rerun))
      const { inputs, lost } = await read(
        await buildOf(
          repo,
          group.map(gate => gate.step),
          {},
          launch => !rerunLaunches.has(launch),
        ),
        caches,
      )
      // A job that fills `target` on a miss commonly runs the compiler again, which checks what it finds there.
      const isWarmUp =
        !caches.some(holdsInstall) &&
        caches.every(({ paths }) => paths.every(path => STORE.test(path) || /(?:^|\/)target\/?$/.test(path)))
      const isDownload = caches.every(({ paths }) => paths.some(path => STORE.test(path))) && inputs.every(isMakefile)
      return { caches, inputs: inputs.filter(isSpared), lost, isCertain: isCertain && !isWarmUp && !isDownload }
    })
    return Promise.all(builds)
  }
  const builds = [
    ...(await buildsOf(
      cache => !isStore(cache),
      async build => build,
    )),
    ...(await buildsOf(holdsInstall, installInputs)),
  ]
  return builds.filter(({ inputs, lost }) => inputs.length + lost.length > 0)
}

/** Where a build reads nothing else, its recipes only ask for what a store holds, and that is decided by a lockfile. */
function isMakefile({ path }: Input): boolean {
  return /^(?:GNUm|[Mm])akefile(?:\..*)?$|\.mk$/.test(nameOf(path))
}

/** A build that always runs, in the package that the cached path lies in. */
async function enclosingBuild(repo: Repo, cache: Cache): Promise<CachedBuild[]> {
  const { step } = cache
  const role = cacheRole(step)
  const cached = cache.paths
    .filter(path => !STORE.test(path) && !INCREMENTAL.test(path))
    .flatMap(path => step.job.disk.candidates(known(WORKSPACE), known(isGlob(path) ? fixedFolder(path) : path)))
    .map(knownFolder)
    .filter(path => !isDownloaded(cache, path))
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
    isCertain ||= holding.some(folder => folder !== '' && cached.some(path => isOutputOf(repo, folder, path)))
  }
  const { inputs, lost } = await buildOf(repo, steps)
  return steps.length > 0 ? [{ caches: [cache], inputs, lost, isCertain }] : []
}

/**
 * A key of nothing but another ecosystem's lockfile keeps what that lockfile installs, unless the folder is named as
 * output. Node's managers install into folders that are known, so their lockfiles say nothing of any other.
 */
function isDownloaded({ flow }: Cache, path: string): boolean {
  const hashed = sourcesOf(flow, 'paths').flatMap(source => source.paths.map(nameOf))
  return (
    hashed.length > 0 &&
    hashed.every(name => LOCKFILE.test(name) && !LOCKFILES.has(name)) &&
    !path.split('/').some(name => OUTPUT_FOLDER.test(name))
  )
}

/** What is cached among a package's own files, such as images under `static`, is more likely fetched than built. */
function isOutputOf(repo: Repo, folder: string, path: string): boolean {
  const [first = ''] = path.slice(folder.length + 1).split('/')
  return isWithin(path, folder) && (first === '' || OUTPUT_FOLDER.test(first) || !repo.exists(childPath(folder, first)))
}

function builtFolder({ packages, repo }: Build, { path }: Input): string {
  const member = packages.owning(path)?.folder
  if (member) return member
  return /erfile|akefile|^package\.json$/.test(nameOf(path)) || repo.isFile(childPath(folderOf(path), 'package.json'))
    ? folderOf(path)
    : ''
}
