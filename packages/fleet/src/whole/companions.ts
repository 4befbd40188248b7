// A file that no entry of the config lists may still come along with a change, if most of the fleet has the very same one.
import { groupBy, mapBounded, MODE, pathMatcher, type Repo } from '@fleet-drift/core'
import type { CanonicalContent } from '../content/canonical.ts'
import { textOf } from '../content/diff.ts'
import { itemOf, itemsOf, type Item } from '../content/item.ts'
import { digestOf } from '../content/version.ts'
import type { FleetRepo, Histories } from '../fleet.ts'
import { mayBeSharedWhole } from '../propose/paths.ts'
import type { ContentTarget } from '../target.ts'
import { referencesIn } from './references.ts'

/** Every repo is opened to count the holders, so a larger fleet has to list what it shares. */
const MAX_REPOS = 200
const REPOS_AT_ONCE = 8
const EVERY_FILE: CanonicalContent = { files: [{ paths: ['**'], create: false }] }

/** A path that some content names, and the repo that the content comes from. */
export interface Wanted {
  path: string
  source: string
}

/** The item of a target, also of one that no entry lists. */
export function itemOfTarget(target: ContentTarget, canonical: CanonicalContent): Item {
  return itemOf(target, canonical) ?? itemOf(target, EVERY_FILE)!
}

/** The paths that a target names, apart from those that an older copy names too, which no change can newly need. */
export function pathsWantedBy(
  { references = [], source }: ContentTarget,
  olderTexts: readonly string[] = [''],
): Wanted[] {
  return references
    .filter(({ word }) => olderTexts.some(text => !text.includes(word)))
    .flatMap(({ noun, name, files = [] }) => (noun === 'file' ? [name] : files))
    .map(path => ({ path, source: source!.repo }))
}

/** A target for each of those files that most repos share, and for what those need in turn. */
export async function companionsFor(
  wanted: readonly Wanted[],
  repos: readonly FleetRepo[],
  canonical: CanonicalContent,
  histories: Histories,
): Promise<ContentTarget[]> {
  const excluded = (canonical.files ?? []).map(({ exclude = [] }) => pathMatcher(exclude))
  const isUnlisted = (path: string): boolean =>
    itemsOf(`file:${path}`, canonical).length === 0 &&
    mayBeSharedWhole(path) &&
    !excluded.some(matches => matches(path))
  const seen = new Set<string>()
  const companions: ContentTarget[] = []
  for (let round = repos.length > MAX_REPOS ? [] : wanted; ;) {
    const open = groupBy(
      round.filter(({ path }) => !seen.has(path) && isUnlisted(path)),
      ({ path }) => path,
    )
    if (open.size === 0) return companions
    for (const path of open.keys()) seen.add(path)
    const held = new Map(
      await mapBounded(
        repos,
        REPOS_AT_ONCE,
        async repo => [repo.name, await digestsIn(repo, [...open.keys()], histories)] as const,
      ),
    )
    const isShared = ({ path, source }: Wanted): boolean => {
      const own = held.get(source)?.get(path)
      const holders = [...held.values()].filter(digests => digests.get(path) === own)
      return own !== undefined && holders.length * 2 > repos.length && holders.length < repos.length
    }
    const shared = [...open.values()].flatMap(asked => asked.find(isShared) ?? [])
    const found: ContentTarget[] = []
    for (const [source, own] of groupBy(shared, one => one.source)) {
      await histories.withFiles(
        repos.find(({ name }) => name === source)!,
        async files => {
          for (const { path } of own) found.push(await companionOf(files, path, source))
        },
      )
    }
    companions.push(...found)
    round = found.flatMap(target => pathsWantedBy(target))
  }
}

async function digestsIn(
  repo: FleetRepo,
  paths: readonly string[],
  histories: Histories,
): Promise<Map<string, string>> {
  const digests = new Map<string, string>()
  await histories.withFiles(repo, async files => {
    const read = paths.map(async path => {
      const bytes = files.isLink(path) ? undefined : await files.bytes(path)
      if (bytes) digests.set(path, digestOf(bytes))
    })
    await Promise.all(read)
  })
  return digests
}

async function companionOf(files: Repo, path: string, source: string): Promise<ContentTarget> {
  const subject = `file:${path}`
  const item = itemOf({ subject }, EVERY_FILE)!
  const bytes = (await files.bytes(path))!
  const content = bytes.toString('base64')
  return {
    kind: 'content',
    subject,
    variant: digestOf(bytes),
    mode: files.snapshot.entries.get(path)?.mode ?? MODE.file,
    content,
    references: await referencesIn(files, item, path, textOf(item, content) ?? ''),
    source: { repo: source, file: path, line: 1 },
    why: 'most repos have this same file',
    named: false,
    older: [],
    certain: true,
    required: false,
    isUnlisted: true,
  }
}
