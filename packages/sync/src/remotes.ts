import { messageOf, uniqueBy, withoutCredentials } from '@fleet-drift/core'
import { findRepos, fullNameOn, type HostedRepo } from '@fleet-drift/github'
import { gitDirOf, isUrl, type RepoSpec } from '@fleet-drift/snapshot'
import type { Destination, PushRun } from './run.ts'

/** A repo as it was read. */
interface ReadRepo {
  spec: RepoSpec
  folder?: string
  url?: string
  private?: boolean
  error?: string
}

/** Where a repo's branches go, or why they can go nowhere. */
export type PushTarget = { destination: Destination; url: string; obstacle?: undefined } | { obstacle: string }

/**
 * Two refs of one repo, or two checkouts, share their branches, so only the first of them in the fleet has an entry.
 * @param repos The fleet, or a shard of it.
 */
export async function findRemotes<T extends ReadRepo>(
  run: PushRun,
  repos: readonly T[],
  fleet: readonly T[],
): Promise<Map<T, PushTarget>> {
  const hosted = await lookUp(run, repos)
  const urlOf = (repo: T): string | undefined => renamed(remoteOf(repo), hosted.get(repo))
  const firsts = new Set(uniqueBy(fleet, repo => urlOf(repo) ?? repo))
  return new Map(
    repos
      .filter(repo => firsts.has(repo))
      .map(repo => {
        const [url, found] = [urlOf(repo), hosted.get(repo)]
        const obstacle = obstacleTo(run, url, found)
        return [
          repo,
          obstacle === undefined ? { destination: asHosted(destinationOf(repo), found), url: url! } : { obstacle },
        ]
      }),
  )
}

export function destinationOf({ spec, url, private: isPrivate }: ReadRepo): Destination {
  return { name: spec.name, url, private: isPrivate === true }
}

/** For a checkout, its `origin`. A bare repo is its own remote. */
function remoteOf({ spec: { location }, folder, url }: ReadRepo): string | undefined {
  return isUrl(location) || (folder === undefined && !gitDirOf(location)) ? location : url
}

/** The old name of a repo only redirects, and git may not follow a redirect with the token. */
function renamed(url: string | undefined, found: HostedRepo | Error | undefined): string | undefined {
  if (url === undefined || found === undefined || found instanceof Error) return url
  const fullName = `${found.owner}/${found.name}`
  return url.replace(/[\w.-]+\/[\w.-]+?(?=(?:\.git)?\/?$)/, old =>
    old.toLowerCase() === fullName.toLowerCase() ? old : fullName,
  )
}

async function lookUp({ github }: PushRun, repos: readonly ReadRepo[]): Promise<Map<ReadRepo, HostedRepo | Error>> {
  const asked = repos.flatMap(repo => {
    const fullName = repo.error === undefined && github.host.token && fullNameOn(github.host, remoteOf(repo) ?? '')
    return fullName ? [{ repo, fullName }] : []
  })
  const found = await findRepos(
    github,
    asked.map(({ fullName }) => fullName),
  )
  return new Map(asked.map(({ repo }, index) => [repo, found[index]!]))
}

/** Private names may go only to a repo that is known to be private, so GitHub's word counts, and its silence is a no. */
function asHosted(destination: Destination, found: HostedRepo | Error | undefined): Destination {
  if (found === undefined) return destination
  if (found instanceof Error) return { ...destination, private: false }
  return {
    ...destination,
    private: found.private,
    hosted: { fullName: `${found.owner}/${found.name}`, archived: found.archived },
  }
}

function obstacleTo(run: PushRun, url: string | undefined, found: HostedRepo | Error | undefined): string | undefined {
  if (url === undefined) return 'It has no remote named origin to push to. Add one, or use --write.'
  if (!run.pullRequests && !run.signed) return undefined
  if (found instanceof Error) return messageOf(found)
  return found
    ? undefined
    : `${withoutCredentials(url)} is not on ${run.github.host.serverUrl}. Set GITHUB_SERVER_URL, or use --push alone.`
}
