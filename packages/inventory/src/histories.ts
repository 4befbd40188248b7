import { remoteId, UserError, withoutCredentials, type History, type Repo } from '@fleet-drift/core'
import {
  contentHistory,
  fullQuery,
  idOf,
  type CanonicalContent,
  type ContentHistory,
  type FleetRepo,
  type Histories,
  type HistoryQuery,
  type Home,
} from '@fleet-drift/fleet'
import {
  historyOf,
  isUrl,
  parseSpec,
  readCache,
  readFailureOf,
  tagsOf,
  withSource,
  writeCache,
  type Credential,
  type RepoSpec,
  type Source,
} from '@fleet-drift/snapshot'
import { reopen, withFilesOf, type ListedRepo, type Reading } from './read-repo.ts'

export function historiesOf(repos: readonly ListedRepo[], canonical: CanonicalContent, reading: Reading): Histories {
  const { credential } = reading
  const byName = new Map(repos.map(repo => [repo.spec.name, repo]))
  return {
    async contentHistory({ name }: FleetRepo, query: HistoryQuery): Promise<ContentHistory | undefined> {
      const repo = byName.get(name)!
      if (repo.history) return narrowed(repo.history, query)
      try {
        return await reopen(repo, credential, async source =>
          contentHistory(name, await source.snapshot(), await historyOf(source), canonical, query),
        )
      } catch (error) {
        repo.error = readFailureOf(repo.spec, error)
        return undefined
      }
    },

    async tags(of: FleetRepo | Home): Promise<Map<string, string> | undefined> {
      const spec = 'name' in of ? byName.get(of.name)!.spec : outsider(of, credential)
      try {
        return spec && (await tagsOf(spec, credential))
      } catch (error) {
        // The finding then says that the commit is not known.
        if (error instanceof UserError) return undefined
        throw error
      }
    },

    async withFiles({ name }: FleetRepo, use: (files: Repo) => Promise<void>): Promise<void> {
      try {
        await withFilesOf(byName.get(name)!, reading, use)
      } catch (error) {
        // A merge of shards may have no way to reach the repo.
        if (!(error instanceof UserError)) throw error
      }
    },

    async withHistory<T>(of: FleetRepo | Home, use: (history: History) => Promise<T>): Promise<T | undefined> {
      const lend = async (source: Source): Promise<T | undefined> => {
        const history = await historyOf(source)
        return history && use(history)
      }
      try {
        if ('name' in of) return await reopen(byName.get(of.name)!, credential, lend)
        const spec = outsider(of, credential)
        return spec && (await withSource(spec, credential, lend))
      } catch (error) {
        // The fleet reports that this history is out of reach.
        if (error instanceof UserError) return undefined
        throw error
      }
    },
  }
}

/** A shard answered every question. Only what was asked may count, or a merge could differ from a single run. */
function narrowed(history: ContentHistory, { pasts, withReferences }: HistoryQuery): ContentHistory {
  const asked = new Set(pasts.map(idOf))
  return {
    ...history,
    pasts: history.pasts.filter(([id]) => asked.has(id)),
    references: withReferences ? history.references : undefined,
  }
}

/** A pin is text from an audited repo. It may lead to the run's own GitHub, if there is a token for it, and to no other host. */
function outsider({ host, path }: Home, credential: Credential | undefined): RepoSpec | undefined {
  if (!credential || !/^\w[\w.-]*\/[\w.-]+$/.test(path) || path.includes('..')) return undefined
  if (host !== '' && host !== remoteId(`${credential.serverUrl}/`).host) return undefined
  const url = `${credential.serverUrl}/${path}.git`
  return isUrl(url) ? parseSpec(url, '/') : undefined
}

/** A merge has none of a shard's clones, so the shard answers every question about canonical content in advance. */
export async function withFullHistory(
  repo: ListedRepo,
  canonical: CanonicalContent,
  credential: Credential | undefined,
): Promise<ListedRepo> {
  if (!repo.inventory) return repo
  const { name, copies } = repo.inventory
  if (copies.length === 0 && !canonical.files?.some(({ from }) => from === name)) return repo
  // A remote's clone has its whole history, so the answers rest on the commit alone.
  const slot = isUrl(repo.spec.location) && JSON.stringify(['history', withoutCredentials(repo.spec.location), name])
  const key = JSON.stringify([repo.commit, canonical, copies.map(idOf)])
  const kept = slot && readCache<ContentHistory>(slot, key)
  if (kept) return { ...repo, history: kept }
  try {
    const history = await reopen(repo, credential, async source => {
      const past = await historyOf(source)
      const query = await fullQuery(name, copies, past, canonical)
      return contentHistory(name, await source.snapshot(), past, canonical, query)
    })
    if (slot && history.complete) writeCache(slot, key, history)
    return { ...repo, history }
  } catch (error) {
    return { ...repo, error: readFailureOf(repo.spec, error) }
  }
}
