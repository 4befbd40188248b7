// The difference between what some steps use and what their filter watches.
import { folderOf, groupBy, nameOf, uniqueBy, type Repo } from '@fleet-drift/core'
import { readPackages, type Packages } from '@fleet-drift/workspace'
import type { Input } from '../build/build.ts'
import { isInert } from '../key/gaps.ts'
import { readFilters, type Filter } from './filters.ts'
import { jobFiltersOf } from './job-filters.ts'
import { usesOfSteps, usesOfWorkflow, type Built, type Uses } from './uses.ts'

const MAX_IMPORTS_APART = 3
const RELEASE = /^(?:publish|release)\b/

export interface Unwatched extends Input {
  /** The folder of the package, when it stands for many of that package's files. */
  folder?: string
}

export interface Gaps {
  filter: Filter
  sure: Unwatched[]
  /** What it may leave out on purpose, and why one would think so. */
  unsure: Unwatched[]
  why: string
  /** The lockfiles that a watched build installs from. */
  locks: Input[]
}

export async function eventGaps(repo: Repo, file: string): Promise<Gaps[]> {
  const [uses, filters, packages] = await Promise.all([
    usesOfWorkflow(repo, file),
    repo.once(readFilters),
    repo.once(readPackages),
  ])
  // An alias gives two events the same list.
  const own = uniqueBy(
    filters.filter(filter => filter.file === file),
    filter => filter.patterns[0]!.start,
  )
  return own.map(filter =>
    filter.ignores ? ignoredBy(repo, filter, uses) : gapsIn(repo, packages, filter, uses, excuseOf(filter, file)),
  )
}

export async function jobGaps(repo: Repo, file: string): Promise<Gaps[]> {
  const packages = await repo.once(readPackages)
  const gaps = (await jobFiltersOf(repo, file)).map(async ({ filter, steps }) => {
    const uses = await usesOfSteps(repo, steps)
    // Most of these filters are about the code alone.
    return gapsIn(repo, packages, filter, { ...uses, actions: filter.watches(file) ? uses.actions : [] })
  })
  return Promise.all(gaps)
}

/** Why a filter may leave the workflow's local actions out on purpose. */
function excuseOf(filter: Filter, workflow: string): string | undefined {
  if (!filter.watches(workflow)) return 'it does not watch its own workflow either'
  return RELEASE.test(nameOf(workflow)) ? 'a change to the steps alone gives nothing new to release' : undefined
}

function matters({ kind, path }: Input): boolean {
  return kind === 'import' || !isInert(path)
}

function isWatched(repo: Repo, filter: Filter, { path, files }: Input): boolean {
  return (repo.isFolder(path) ? (files ?? repo.under(path)) : [path]).some(filter.watches)
}

function gapsIn(
  repo: Repo,
  packages: Packages,
  filter: Filter,
  { actions, scripts, builds, locks }: Uses,
  excuse?: string,
): Gaps {
  // A negation leaves a path out on purpose.
  const isLeftOut = (input: Input): boolean => !isWatched(repo, filter, input) && !filter.excludes(input.path)
  const isAbout = ({ inputs }: Built): boolean => inputs.some(input => isWatched(repo, filter, input))
  const watched = builds.filter(isAbout)
  const inputsOf = (some: Built[]): Input[] => some.flatMap(build => build.inputs)
  const sure = outermost(
    [...(excuse ? [] : actions), ...inputsOf(watched.filter(build => !build.isWide)).filter(matters)].filter(isLeftOut),
  )
  const rest = [...actions, ...inputsOf(builds), ...scripts]
  const unsure = outermost([...sure, ...rest.filter(isLeftOut)]).filter(input => !sure.includes(input))
  const ofInput = scripts.includes(unsure[0]!)
    ? 'the script may not change what the job makes'
    : 'the build may use only a part of that'
  const why = actions.includes(unsure[0]!) ? excuse! : ofInput
  const isReported = ({ path }: Input): boolean => [...sure, ...unsure].some(input => input.path === path)
  return {
    filter,
    sure: gathered(repo, packages, filter, sure),
    unsure: gathered(repo, packages, filter, unsure),
    locks: watched.some(build => build.isWide) ? locks.filter(lock => isLeftOut(lock) && !isReported(lock)) : [],
    why,
  }
}

/** A list of what to ignore is written path by path, so only a path that a build names or imports is doubted. */
function ignoredBy(repo: Repo, filter: Filter, { builds }: Uses): Gaps {
  const inputs = builds.flatMap(build =>
    build.isWide ? build.inputs.filter(({ kind }) => kind === 'import') : build.inputs,
  )
  const unsure = outermost(inputs.filter(input => matters(input) && !isWatched(repo, filter, input)))
  return { filter, sure: [], unsure, locks: [], why: 'the build may not depend on it' }
}

/** Each path once, and none that lies in another. */
export function outermost<T extends Input>(inputs: T[]): T[] {
  const paths = new Set(inputs.map(({ path }) => path))
  const isInside = (path: string): boolean => path !== '' && (paths.has(folderOf(path)) || isInside(folderOf(path)))
  return uniqueBy(inputs, ({ path }) => path).filter(({ path }) => !isInside(path))
}

/** Many imports from a package of which nothing is watched need one pattern. */
function gathered(repo: Repo, packages: Packages, filter: Filter, inputs: Input[]): Unwatched[] {
  const groups = groupBy(inputs, input => (input.kind === 'import' && packages.owning(input.path)?.folder) || input)
  return [...groups].flatMap(([folder, group]) =>
    typeof folder === 'string' && group.length > MAX_IMPORTS_APART && !repo.under(folder).some(filter.watches)
      ? [{ ...group[0]!, folder }]
      : group,
  )
}
