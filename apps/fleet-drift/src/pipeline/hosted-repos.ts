// What GitHub says of the repos of a run. Its client is loaded only when a run needs it.
import type { FleetConfig } from '@fleet-drift/config'
import { groupBy, matchesName, messageOf, UserError } from '@fleet-drift/core'
import type { HostedRepo } from '@fleet-drift/github'
import type { ListedRepo } from '@fleet-drift/inventory'
import type { RepoSpec } from '@fleet-drift/snapshot'
import { Hosting } from './hosting.ts'

const GITHUB_SPEC = /^github:([\w.-]+)\/([\w.*-]+?)(?:\.git)?$/

export function isHosted({ location }: RepoSpec): boolean {
  return location.startsWith('github:')
}

/** Expands `github:` specs. */
export async function listHosted(specs: RepoSpec[], fleet: FleetConfig, hosting: Hosting): Promise<ListedRepo[]> {
  if (specs.length === 0) return []
  const [{ findRepos, listRepos }, github] = await Promise.all([import('@fleet-drift/github'), hosting.github()])
  const failed = (spec: RepoSpec, error: unknown): ListedRepo => ({
    spec,
    commit: null,
    error: `${spec.source} could not be read. ${messageOf(error)}`,
  })
  const parsed = specs.map(spec => {
    const [, owner, name] = GITHUB_SPEC.exec(spec.location) ?? []
    if (owner === undefined)
      throw new UserError(`"${spec.source}" names no repo. Write github:owner/repo or github:owner/*.`)
    return { spec, owner, name: name! }
  })
  const listed: ListedRepo[] = []

  const single = parsed.filter(({ name }) => !name.includes('*'))
  const fullNames = single.map(({ owner, name }) => `${owner}/${name}`)
  const found =
    single.length === 0 ? [] : await findRepos(github, fullNames).catch((error: Error) => single.map(() => error))
  found.forEach((repo, index) =>
    listed.push(repo instanceof Error ? failed(single[index]!.spec, repo) : listedOf(single[index]!.spec, repo)),
  )

  for (const [owner, patterns] of groupBy(
    parsed.filter(({ name }) => name.includes('*')),
    item => item.owner.toLowerCase(),
  )) {
    const whole = { ...patterns[0]!.spec, name: `${owner}/*` }
    try {
      const { repos, errors, breaksOff } = await listRepos(github, owner)
      if (errors.length > 0) listed.push({ ...failed(whole, errors.join(' ')), breaksOff })
      for (const { spec, name } of patterns) {
        const chosen = repos.filter(repo => matchesName(name, repo.name) && isWanted(repo, fleet))
        listed.push(
          ...chosen.map(repo => listedOf({ ...spec, named: false, source: `github:${repo.owner}/${repo.name}` }, repo)),
        )
      }
    } catch (error) {
      listed.push({ ...failed(whole, error), breaksOff: true })
    }
  }
  return listed
}

function isWanted(repo: HostedRepo, { include = [], topics }: FleetConfig): boolean {
  const passes = (kind: (typeof include)[number], is: boolean): boolean => !is || include.includes(kind)
  const hasTopic = topics?.some(topic => repo.topics.includes(topic.toLowerCase())) ?? true
  return (
    !repo.disabled &&
    hasTopic &&
    passes('archived', repo.archived) &&
    passes('forks', repo.fork) &&
    passes('empty', repo.empty)
  )
}

function listedOf(spec: RepoSpec, repo: HostedRepo): ListedRepo {
  return {
    spec: { ...spec, name: spec.named ? spec.name : repo.name, location: repo.url, head: repo.head },
    commit: null,
    private: repo.private,
  }
}

/** Asks GitHub which of the repos that were given by URL or folder are private. A repo that it will not show is. */
export async function askVisibility(repos: readonly ListedRepo[], hosting: Hosting): Promise<void> {
  if (!hosting.credential) return
  const { findRepos, fullNameOn } = await import('@fleet-drift/github')
  const asked = repos.flatMap(repo => {
    const fullName =
      repo.private === undefined && repo.url !== undefined ? fullNameOn(hosting.host, repo.url) : undefined
    return fullName === undefined ? [] : [{ repo, fullName }]
  })
  if (asked.length === 0) return
  const found = await findRepos(
    await hosting.github(),
    asked.map(({ fullName }) => fullName),
  ).catch(() => [])
  asked.forEach(({ repo }, index) => {
    const answer = found[index]
    repo.private = !answer || answer instanceof Error || answer.private
  })
}
