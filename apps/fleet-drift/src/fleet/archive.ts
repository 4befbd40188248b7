import { remoteId, UserError, type History } from '@fleet-drift/core'
import {
  recall,
  type Archive,
  type Canon,
  type Home,
  type Member,
  type Question,
  type Recollection,
} from '@fleet-drift/fleet'
import { historyOf, isUrl, parseSpec, withSource, type RepoSpec, type Source } from '@fleet-drift/snapshot'
import type { Hosting } from '../hosting.ts'
import { failureOf } from '../repo/inventory.ts'
import type { FleetRepo } from './survey.ts'

/** Opens a repo again, at the commit that was read, though its branch may have moved since. */
export function reopen<T>(repo: FleetRepo, hosting: Hosting, use: (source: Source) => Promise<T>): Promise<T> {
  const spec = repo.folder === undefined && repo.commit !== null ? { ...repo.spec, ref: repo.commit } : repo.spec
  return withSource(spec, hosting.credential, use)
}

export function archiveOf(repos: readonly FleetRepo[], canon: Canon, hosting: Hosting): Archive {
  const byName = new Map(repos.map(repo => [repo.spec.name, repo]))
  return {
    async recall({ name }: Member, question: Question): Promise<Recollection | undefined> {
      const repo = byName.get(name)!
      if (repo.recollection) return narrowed(repo.recollection, question)
      try {
        return await reopen(repo, hosting, async source =>
          recall(name, await source.snapshot(), await historyOf(source), canon, question),
        )
      } catch (error) {
        repo.error = failureOf(repo.spec, error)
        return undefined
      }
    },

    async withHistory<T>(of: Member | Home, use: (history: History) => Promise<T>): Promise<T | undefined> {
      const lend = async (source: Source): Promise<T | undefined> => {
        const history = await historyOf(source)
        return history && use(history)
      }
      try {
        if ('name' in of) return await reopen(byName.get(of.name)!, hosting, lend)
        const spec = outsider(of, hosting)
        return spec && (await withSource(spec, hosting.credential, lend))
      } catch (error) {
        // The fleet reports that this history is out of reach.
        if (error instanceof UserError) return undefined
        throw error
      }
    },
  }
}

/** A shard answered every question. Only what was asked may count, or a merge could differ from a single run. */
function narrowed(recollection: Recollection, { pasts }: Question): Recollection {
  const asked = new Set(pasts)
  return { ...recollection, pasts: recollection.pasts.filter(([subject]) => asked.has(subject)) }
}

/** A pin is text from an audited repo. It may lead to the run's own GitHub, if there is a token for it, and to no other host. */
function outsider({ host, path }: Home, { credential }: Hosting): RepoSpec | undefined {
  if (!credential || !/^\w[\w.-]*\/[\w.-]+$/.test(path) || path.includes('..')) return undefined
  if (host !== '' && host !== remoteId(`${credential.serverUrl}/`).host) return undefined
  const url = `${credential.serverUrl}/${path}.git`
  return isUrl(url) ? parseSpec(url, '/') : undefined
}
