import {
  compareText,
  groupBy,
  matchesName,
  messageOf,
  uniqueBy,
  UserError,
  withoutCredentials,
} from '@fleet-drift/core'
import type { HostedRepo } from '@fleet-drift/github'
import { parseSpec, type RepoSpec } from '@fleet-drift/snapshot'
import type { FleetConfig } from '../config/config.ts'
import type { Hosting } from '../hosting.ts'

/** A repo that the run was asked to read. */
export interface Listed {
  spec: RepoSpec
  /** Known if its host was asked, or the config says so. */
  private?: boolean
  /** Why it cannot be read, if that is known already. */
  error?: string
}

const GITHUB_SPEC = /^github:([\w.-]+)\/([\w.*-]+?)(?:\.git)?$/

/** Expands `github:` specs, drops what the config excludes, and gives every repo a name of its own. */
export async function rosterOf(
  texts: readonly string[],
  from: string,
  fleet: FleetConfig,
  hosting: Hosting,
): Promise<Listed[]> {
  const specs = texts.map(text => parseSpec(text, from))
  const isHosted = ({ location }: RepoSpec): boolean => location.startsWith('github:')
  const hosted = specs.filter(isHosted)
  const listed: Listed[] = [
    ...specs.filter(spec => !isHosted(spec)).map(spec => ({ spec })),
    ...(hosted.length > 0 ? await listHosted(hosted, fleet, hosting) : []),
  ]
  const isIn = (patterns: string[] | undefined, { spec }: Listed): boolean =>
    patterns?.some(pattern => matchesName(pattern, spec.name) || matchesName(pattern, qualifiedName(spec))) ?? false
  const kept = uniqueBy(listed, ({ spec }) => JSON.stringify([spec.location, spec.ref, spec.name]))
    .filter(repo => !isIn(fleet.exclude, repo))
    .map(repo => (isIn(fleet.private, repo) ? { ...repo, private: true } : repo))
  return distinctlyNamed(kept).sort((a, b) => compareText(a.spec.name, b.spec.name))
}

/** `owner/repo`, or a folder with its parent. */
export function qualifiedName({ location }: RepoSpec): string {
  return withoutCredentials(location)
    .replace(/(?:\/?\.git)?\/?$/, '')
    .split(/[/\\:]/)
    .slice(-2)
    .join('/')
}

async function listHosted(specs: RepoSpec[], fleet: FleetConfig, hosting: Hosting): Promise<Listed[]> {
  const [{ findRepos, listRepos }, github] = await Promise.all([import('@fleet-drift/github'), hosting.github()])
  const failed = (spec: RepoSpec, error: unknown): Listed => ({
    spec,
    error: `${spec.source} could not be read. ${messageOf(error)}`,
  })
  const parsed = specs.map(spec => {
    const [, owner, name] = GITHUB_SPEC.exec(spec.location) ?? []
    if (owner === undefined)
      throw new UserError(`"${spec.source}" names no repo. Write github:owner/repo or github:owner/*.`)
    return { spec, owner, name: name! }
  })
  const listed: Listed[] = []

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
      const { repos, errors } = await listRepos(github, owner)
      if (errors.length > 0) listed.push(failed(whole, errors.join(' ')))
      for (const { spec, name } of patterns) {
        const chosen = repos.filter(repo => matchesName(name, repo.name) && isWanted(repo, fleet))
        listed.push(
          ...chosen.map(repo => listedOf({ ...spec, named: false, source: `github:${repo.owner}/${repo.name}` }, repo)),
        )
      }
    } catch (error) {
      listed.push(failed(whole, error))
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

function listedOf(spec: RepoSpec, repo: HostedRepo): Listed {
  return {
    spec: { ...spec, name: spec.named ? spec.name : repo.name, location: repo.url, head: repo.head },
    private: repo.private,
  }
}

/** Two repos with one name are told apart by owner, and two refs of one repo by ref. */
function distinctlyNamed(repos: Listed[]): Listed[] {
  const clashes = (): Listed[][] =>
    [...groupBy(repos, ({ spec }) => spec.name.toLowerCase()).values()].filter(group => group.length > 1)
  for (const group of clashes()) {
    const isOneRepo = group.every(({ spec }) => spec.location === group[0]!.spec.location)
    for (const repo of group.filter(({ spec }) => !spec.named)) {
      const { name, ref } = repo.spec
      repo.spec = {
        ...repo.spec,
        name: isOneRepo ? (ref === undefined ? name : `${name}#${ref}`) : qualifiedName(repo.spec),
      }
    }
  }
  const [first, second] = clashes()[0] ?? []
  if (first) {
    throw new UserError(
      `${first.spec.source} and ${second!.spec.source} are both named "${first.spec.name}". Name one yourself: other=${second!.spec.source}`,
    )
  }
  return repos
}

/** Asks GitHub which of the repos that were given by URL or folder are private. A repo that it will not show is. */
export async function askVisibility(repos: readonly (Listed & { url?: string })[], hosting: Hosting): Promise<void> {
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
