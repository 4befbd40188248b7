import { messageOf, uniqueBy, UserError, withoutCredentials, type ReportedChange } from '@fleet-drift/core'
import { findRepos, fullNameOn, type HostedRepo } from '@fleet-drift/github'
import { gitDirOf, isUrl } from '@fleet-drift/snapshot'
import { claimChecker, publish, type Destination, type Run, type Scope } from '@fleet-drift/sync'
import { subjectFilter, type FleetRepo } from '../fleet/survey.ts'
import { isSelected } from '../rules.ts'
import { destinationOf, plan, type Job } from './job.ts'
import { syncLocally } from './local.ts'

const PULL_REQUESTS = { labels: [], reviewers: [], draft: false, autoMerge: false, limit: 10 }

/** Gives the function that carries out `--push` or `--open-prs` for one repo. */
export async function remoteSyncer(job: Job): Promise<(repo: FleetRepo) => Promise<ReportedChange[]>> {
  const { request, survey } = job
  const { hosting, config, repos } = survey
  const settings = { ...PULL_REQUESTS, ...config.fleet?.pullRequests }
  const run: Run = {
    github: await hosting.github(),
    privateRepos: repos.filter(repo => repo.private).map(destinationOf),
    scope: scopeOf(job),
    signed: request.signed,
    pullRequests: request.mode === 'open-prs' ? { settings, checkClaim: claimChecker(hosting.host) } : undefined,
  }
  const hosted = await lookUp(run, repos)
  // Two refs of one repo, or two checkouts, share their branches.
  const firsts = new Set(uniqueBy(repos, repo => remoteOf(repo) ?? repo))

  return async repo => {
    if (!firsts.has(repo)) return []
    const [url, found] = [remoteOf(repo), hosted.get(repo)]
    const obstacle = obstacleTo(run, url, found)
    if (obstacle !== undefined) return failAll(job, repo, obstacle)
    const isClean = repo.folder === undefined && !job.behind.has(repo.spec.name)
    try {
      return await publish(run, asHosted(destinationOf(repo), found), url!, {
        cleanAt: isClean ? repo.commit : undefined,
        plan: snapshot => plan(job, repo, snapshot),
      })
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      if (job.behind.has(repo.spec.name)) return failAll(job, repo, error.message)
      // Pull requests may have been left open. With --push alone, a repo that was read as clean has lost nothing.
      if (run.pullRequests) throw error
      request.note?.(`${repo.spec.name} has no drift as it was read, and its remote was not checked. ${error.message}`)
      return []
    }
  }
}

/** For a checkout, its `origin`. A bare repo is its own remote. */
function remoteOf({ spec: { location }, folder, url }: FleetRepo): string | undefined {
  return isUrl(location) || (folder === undefined && !gitDirOf(location)) ? location : url
}

async function lookUp({ github }: Run, repos: readonly FleetRepo[]): Promise<Map<FleetRepo, HostedRepo | Error>> {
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

function obstacleTo(run: Run, url: string | undefined, found: HostedRepo | Error | undefined): string | undefined {
  if (url === undefined) return 'It has no remote named origin to push to. Add one, or use --write.'
  if (!run.pullRequests && !run.signed) return undefined
  if (found instanceof Error) return messageOf(found)
  return found
    ? undefined
    : `${withoutCredentials(url)} is not on ${run.github.host.serverUrl}. Set GITHUB_SERVER_URL, or use --push alone.`
}

/** Reports what could not be done, from the repo as it was read. */
async function failAll(job: Job, repo: FleetRepo, reason: string): Promise<ReportedChange[]> {
  return (await syncLocally(job, repo)).map(({ diff: _diff, ...change }) =>
    change.status === 'planned' ? { ...change, status: 'failed', reason } : change,
  )
}

function scopeOf({ request, survey }: Job): Scope {
  const namesOf = (is: (repo: FleetRepo) => boolean): Set<string> =>
    new Set(survey.repos.filter(is).map(({ spec }) => spec.name))
  const carriesAll = ['fleet/behind', 'fleet/missing'].every(rule => isSelected(rule, request.only))
  const wants = subjectFilter(request.subjects)
  return {
    group: request.group,
    includes: subject => carriesAll && (wants?.(subject) ?? true),
    whole: namesOf(({ inventory }) => inventory?.findings.every(({ rule }) => rule !== 'input/unreadable') ?? false),
    failed: namesOf(({ error }) => error !== undefined),
    isFleet: request.repos.length === 0 || request.repos.some(spec => /^github:[^/]+\/\*$/.test(spec)),
  }
}
