// The difference between what a cached build reads and what its key sees.
import { folderOf, groupBy, isTest, isWithin, uniqueBy, type Repo } from '@fleet-drift/core'
import { known, merge, shownLocation, WORKSPACE, type Lost } from '@fleet-drift/evaluator'
import { readPackages, type Packages } from '@fleet-drift/workspace'
import { OUTPUT_FOLDER, type Input } from '../build/build.ts'
import { readCachedBuilds } from './cached-builds.ts'
import type { Cache, CachedBuild } from './caches.ts'
import { coverageOf, type Coverage } from './coverage.ts'

const MAX_IMPORTS_APART = 10

export interface Gap {
  cache: Cache
  input: Input
  /** The files of the input that cannot change the key. */
  unseen: string[]
  isWhole: boolean
  isCertain: boolean
  /** The cache versions that the key reads. */
  names: string[]
  /** The files of the workflows that have this gap. */
  workflows: string[]
}

export interface Doubt {
  cache: Cache
  lost: Lost
  /** The inputs that the lost part of the key may or may not cover. None if it is the build that was lost. */
  paths: string[]
}

/** Call it through `repo.once`. */
export async function readGaps(repo: Repo): Promise<{ gaps: Gap[]; doubts: Doubt[] }> {
  const compared = await Promise.all((await repo.once(readCachedBuilds)).map(cached => compare(repo, cached)))
  // Workflows that share a local action share its key, which is one place to change.
  const placeOf = ({ cache, input }: Gap): string =>
    `${shownLocation(cache.key)} ${shownLocation(input.chain.at(-1)!)} ${input.path}`
  const same = [
    ...groupBy(
      compared.flatMap(one => one.gaps),
      placeOf,
    ).values(),
  ]
  return {
    gaps: same.map(group => ({ ...group[0]!, workflows: group.flatMap(gap => gap.workflows) })),
    doubts: uniqueBy(
      compared.flatMap(one => one.doubts),
      ({ cache, lost }) => `${shownLocation(cache.key)} ${shownLocation(lost.at)}`,
    ),
  }
}

async function compare(repo: Repo, cached: CachedBuild): Promise<{ gaps: Gap[]; doubts: Doubt[] }> {
  const { caches, inputs } = cached
  const cache = caches.at(-1)!
  const coverage = await coverageOf(repo, merge(caches.map(({ flow }) => flow)), cache.key)
  if (coverage.sees('')) return { gaps: [], doubts: [] }
  const workflows = [cache.workflow.file, cache.step.job.workflow.file]
  const isTool = coverage.isBlind && holdsDownload(repo, cache, inputs)
  const all = inputs.flatMap((input): Gap[] => {
    const unseen = unseenFiles(repo, input, coverage)
    return unseen
      ? [
          {
            cache,
            input,
            ...unseen,
            isCertain: cached.isCertain && !isTool && !input.isAside,
            names: coverage.names,
            workflows,
          },
        ]
      : []
  })
  const byLoss = groupBy(withoutRepeats(all), gap => coverage.lostFor(gap.input.path))
  const doubts = [...byLoss].flatMap(([lost, gaps]) =>
    lost ? [{ cache, lost, paths: [...new Set(gaps.map(gap => gap.input.path))] }] : [],
  )
  return {
    gaps: gathered(repo, await repo.once(readPackages), byLoss.get(undefined) ?? [], coverage),
    doubts: [...doubts, ...cached.lost.map(lost => ({ cache, lost, paths: [] }))],
  }
}

/** A script that fetches and builds someone else's code is commonly keyed by that code's version alone. */
function holdsDownload(repo: Repo, { paths, step }: Cache, inputs: Input[]): boolean {
  const inside = paths.flatMap(path => step.job.disk.candidates(known(WORKSPACE), known(path)))
  const isForeign = (path: string): boolean => !repo.exists(path.split('/')[0]!) && !OUTPUT_FOLDER.test(path)
  return inside.length === 0 || (inside.every(isForeign) && inputs.every(({ path }) => path.endsWith('sh')))
}

function unseenFiles(
  repo: Repo,
  { path, kind, files }: Input,
  coverage: Coverage,
): Pick<Gap, 'unseen' | 'isWhole'> | undefined {
  if (!repo.isFolder(path)) return coverage.sees(path) ? undefined : { unseen: [path], isWhole: true }
  const all = (files ?? repo.under(path)).filter(file => !repo.ignores(file))
  const unseen = all.filter(file => !coverage.sees(file))
  if (unseen.length === 0) return undefined
  if (unseen.length === all.length && kind !== 'context') return { unseen, isWhole: true }
  const mattering = unseen.filter(file => !isInert(file.slice(path.length)))
  return mattering.length > 0 ? { unseen: mattering, isWhole: false } : undefined
}

/** Docs and tests come along when a folder is copied, and shape nothing. */
export function isInert(path: string): boolean {
  return isTest(path) || /\.md$|(?:^|\/)(?:LICEN[CS]E[^/]*|\.git(?:ignore|attributes|keep))$/.test(path)
}

/**
 * A path inside a folder that is reported whole is covered by the same addition, a guess adds nothing to what is
 * certain, and one context earns one warning.
 */
function withoutRepeats(gaps: Gap[]): Gap[] {
  const inputs = gaps.map(gap => gap.input)
  const whole = new Set(gaps.filter(gap => gap.isWhole && gap.input.kind === 'copy').map(gap => gap.input.path))
  const isInWhole = (path: string): boolean => whole.has(path) || (path !== '' && isInWhole(folderOf(path)))
  const certain = new Set(inputs.filter(input => !input.isAside).map(input => input.path))
  const context = inputs.find(input => input.kind === 'context')
  return gaps.filter(({ input }) => {
    if (input.kind === 'context') return input === context
    return !(input.isAside && certain.has(input.path)) && (input.kind === 'copy' || !isInWhole(input.path))
  })
}

/** Many imports from one package, and all that a package built on the side reads, are reported as one folder. */
function gathered(repo: Repo, packages: Packages, gaps: Gap[], coverage: Coverage): Gap[] {
  const groups = groupBy(gaps, gap => {
    const { path, kind, isAside } = gap.input
    return gap.isWhole && (isAside || kind === 'import') ? `${isAside} ${packages.owning(path)?.folder}` : gap
  })
  return [...groups.values()].flatMap(group => {
    const first = group[0]!
    let { path } = first.input
    while (!group.every(gap => isWithin(gap.input.path, path))) path = folderOf(path)
    const isFew = group.length <= (first.input.isAside ? 1 : MAX_IMPORTS_APART)
    if (isFew || path === '' || repo.under(path).some(coverage.sees)) return group
    return [{ ...first, input: { ...first.input, path }, unseen: group.flatMap(gap => gap.unseen) }]
  })
}
