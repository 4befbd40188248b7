// What `init` proposes: the files and blocks that most repos hold alike, or once did.
import { groupBy, MODE, Repo, type History, type Snapshot } from '@fleet-drift/core'
import { isPatternList, isProse } from '@fleet-drift/judge'
import { generatorOf } from '@fleet-drift/pins'
import type { CanonicalContent, FilesEntry, Markers } from '../content/canonical.ts'
import { copyOf } from '../content/copies.ts'
import { answersOf, type Answers, type FleetCopy } from '../content/fleet-copy.ts'
import { contentHistory } from '../content/history.ts'
import { itemOf, type Item } from '../content/item.ts'
import type { FleetRepo } from '../fleet.ts'
import { blocksIn } from './blocks.ts'
import { choiceFor } from './choice.ts'
import { withVary } from './entry.ts'
import { leaderOf, sourceAmong } from './leader.ts'
import { newRepos } from './new-repos.ts'
import { areEnough, mayBeSharedWhole, mayHoldShared } from './paths.ts'

/** Opens every repo of the fleet, and gives the results in the fleet's order. */
export type EachRepo = <T>(
  use: (name: string, snapshot: Snapshot, history: () => Promise<History | undefined>) => Promise<T>,
) => Promise<T[]>

export interface Proposed {
  file: string
  markers?: Markers
  settings: Pick<FilesEntry, 'from' | 'repos' | 'create' | 'vary'>
  /** How many repos have it, and how many of their copies an audit will report. */
  copies: number
  differing: number
}

export interface Proposal {
  /** Every path of every repo. */
  paths: string[]
  shared: Proposed[]
  source?: { name: string; why: string }
  /** The repos that are taken to be new, and so lack shared files that they should be given. */
  fresh: string[]
}

/** It keeps each copy's text, so that any `vary` can be tried afterwards. */
const PROBE: FilesEntry = { paths: ['**'], vary: ['repo'] }

export async function proposeShared(eachRepo: EachRepo): Promise<Proposal> {
  const holders = new Map<string, number>()
  const repos = await eachRepo(async (name, { entries }) => {
    for (const path of entries.keys()) holders.set(path, (holders.get(path) ?? 0) + 1)
    return { name, fileCount: entries.size }
  })
  const names = repos.map(({ name }) => name)
  const paths = [...holders.keys()].sort()
  const common = mayHoldShared(paths).filter(path => areEnough(holders.get(path)!, names.length))
  const files = (await eachRepo((name, snapshot) => handWritten(name, snapshot, common))).flat()
  const blocks = blocksIn(files, names.length)
  const canonical = { files: [PROBE], blocks: blocks.shared }
  const items = [
    ...[...groupBy(files, ({ copy }) => copy.file)]
      .filter(
        ([file, { length }]) => areEnough(length, names.length) && mayBeSharedWhole(file) && !blocks.withOwn.has(file),
      )
      .map(([file]) => `file:${file}`)
      .sort(),
    ...canonical.blocks.map(({ file }) => `block:${file}`),
  ].map(subject => itemOf({ subject }, canonical)!)
  const { copiesOf, answers } = await withHistories(eachRepo, items, files, canonical)

  const varied = items.map(item => (item.kind === 'file' ? withVary(item, copiesOf(item)) : item))
  const leaders = varied.map(item => leaderOf(item, copiesOf(item), answers))
  const source = sourceAmong(
    leaders.filter(name => name !== undefined),
    names,
  )
  const fresh = newRepos(
    repos,
    varied.map(item => new Set(copiesOf(item).map(({ repo }) => repo.name))),
  )
  const proposed = varied.flatMap((item, index): Proposed[] => {
    const copies = copiesOf(item)
    if (copies.length === 0) return []
    const mayLead = (leaders[index] ?? source?.name) === source?.name
    const { kept, differing, from } = choiceFor(
      item,
      copies,
      answers,
      mayLead ? source?.name : undefined,
      leaders[index] !== undefined,
    )
    if (!areEnough(kept.length, names.length) || kept.length * 2 <= copies.length) return []
    const leftOut = copies.filter(held => !kept.includes(held)).map(({ repo }) => `!${repo.name}`)
    const lacking = names.filter(name => !copies.some(({ repo }) => repo.name === name))
    const settings = {
      from,
      repos: leftOut.length > 0 ? leftOut : undefined,
      // What every established repo has alike, a new one should be given.
      create:
        lacking.every(name => fresh.has(name)) && (lacking.length === 0 || leftOut.length === 0) ? undefined : false,
      vary: item.kind === 'file' && differing === 0 ? withVary(item, kept).vary : item.vary,
    }
    return [
      {
        file: item.file,
        markers: item.markers && { begin: item.markers.begin, end: item.markers.end },
        settings,
        copies: copies.length,
        differing,
      },
    ]
  })
  const shared = [...groupBy(proposed, ({ file }) => file).values()].map(wholeOrBlock)
  const isGivenAny = (name: string): boolean =>
    fresh.has(name) && shared.some(({ settings }) => settings.create !== false)
  return {
    paths,
    shared,
    fresh: names.filter(isGivenAny),
    source: shared.some(({ settings }) => settings.from) ? source : undefined,
  }
}

/** In a document or a list, markers say that the rest is each repo's own, unless history shows that it is shared too. */
function wholeOrBlock([whole, block]: Proposed[]): Proposed {
  const isOpenToAdditions = isProse(whole!.file) || isPatternList(whole!.file)
  return block && isOpenToAdditions && block.differing >= whole!.differing ? block : whole!
}

/** A generated file is its generator's to keep in step. */
async function handWritten(name: string, snapshot: Snapshot, paths: readonly string[]): Promise<FleetCopy[]> {
  const [repo, fleetRepo] = [new Repo(snapshot), { name, pins: [], copies: [] }]
  const canonical = { files: [PROBE] }
  const copies = paths
    .filter(path => repo.isFile(path))
    .map(async path => {
      const [copy] = await copyOf(repo, name, itemOf({ subject: `file:${path}` }, canonical)!)
      const isWritten =
        copy?.variant !== undefined &&
        copy.text?.trim() !== '' &&
        (copy.mode === MODE.link || !(await generatorOf(repo, path)))
      return isWritten ? [{ repo: fleetRepo, copy } as FleetCopy] : []
    })
  return (await Promise.all(copies)).flat()
}

/** History is asked only about what differs. */
async function withHistories(
  eachRepo: EachRepo,
  items: readonly Item[],
  files: readonly FleetCopy[],
  canonical: CanonicalContent,
): Promise<{ copiesOf(item: Item): FleetCopy[]; answers: Answers }> {
  const bySubject = groupBy(files, ({ copy }) => copy.subject)
  const repos = new Map<string, FleetRepo>(files.map(({ repo }) => [repo.name, repo]))
  const pasts = items.filter(
    ({ kind, subject }) =>
      kind === 'block' || new Set(bySubject.get(subject)!.map(({ copy }) => copy.variant)).size > 1,
  )
  const read = await eachRepo(async (name, snapshot, history) => {
    const repo = repos.get(name) ?? { name, pins: [], copies: [] }
    const blocks = await Promise.all(
      items.filter(({ kind }) => kind === 'block').map(item => copyOf(new Repo(snapshot), name, item)),
    )
    const reply =
      pasts.length > 0
        ? await contentHistory(name, snapshot, await history(), canonical, { pasts, contents: [] })
        : undefined
    return {
      repo,
      reply,
      blocks: blocks
        .flat()
        .filter(({ variant }) => variant !== undefined)
        .map(copy => ({ repo, copy }) as FleetCopy),
    }
  })
  const blocks = groupBy(
    read.flatMap(one => one.blocks),
    ({ copy }) => copy.subject,
  )
  return { copiesOf: ({ subject }) => bySubject.get(subject) ?? blocks.get(subject) ?? [], answers: answersOf(read) }
}
