// Stage 6: carries the plans out, in work trees or on branches.
import { statSync } from 'node:fs'
import { isSelected, mapBounded, subjectFilter, UserError, type Change, type ReportedChange } from '@fleet-drift/core'
import type { PlanOptions } from '@fleet-drift/fleet'
import { reopen, type ListedRepo } from '@fleet-drift/inventory'
import { lineUrl, tally } from '@fleet-drift/report'
import { readFailureOf } from '@fleet-drift/snapshot'
import {
  asPlanned,
  asSeenBy,
  destinationOf,
  findRemotes,
  finishInterruptedWrite,
  preview,
  publish,
  tagChecker,
  write,
  type Destination,
  type PullRequestSettings,
  type PushRun,
  type Scope,
} from '@fleet-drift/sync'
import { planSync } from './5-plan.ts'
import type { JudgedRun, Run, SyncRequest } from './run.ts'

const REPOS_AT_ONCE = 6
const PULL_REQUESTS = { labels: [], reviewers: [], draft: false, autoMerge: false, limit: 10 }

interface Sync {
  run: JudgedRun
  request: SyncRequest
  repos: ListedRepo[]
  /** The repos that, as they were read, have drift of a kind that the run carries. Planning the rest is wasted work. */
  behind: ReadonlySet<string>
}

/** Changes `repos`, which may be a shard of the run's. One that fails gets its `error`, and stops no other. */
export async function apply(run: JudgedRun, request: SyncRequest, repos: ListedRepo[]): Promise<ReportedChange[]> {
  const carried = run.outcome.findings.filter(
    ({ rule, severity }) =>
      (/^fleet\/(?:behind|missing)$/.test(rule) || request.fixes) && (severity === 'error' || request.subjects),
  )
  const sync: Sync = { run, request, repos, behind: new Set(carried.map(({ repo }) => repo)) }
  const pushes = request.mode === 'push' || request.mode === 'open-prs'
  const applyTo = await applier(sync, pushes)
  const changes = await mapBounded(repos, REPOS_AT_ONCE, async repo => {
    try {
      const done = repo.error === undefined ? await applyTo(repo) : []
      // A run that pushes can take an hour, and may be stopped before its report.
      if (pushes && done.length > 0) request.note?.(`${repo.spec.name}: ${tally(done)}.`)
      return done
    } catch (error) {
      repo.error = readFailureOf(repo.spec, error)
      return []
    }
  })
  return changes.flat()
}

async function applier(sync: Sync, pushes: boolean): Promise<(repo: ListedRepo) => Promise<ReportedChange[]>> {
  const broken = sync.run.repos.find(({ breaksOff }) => breaksOff)
  if (!broken || sync.request.mode === 'plan') return pushes ? onRemotes(sync) : repo => applyLocally(sync, repo)
  // The repos that are missing may be the ones that hold the latest values.
  const reason = `Nothing was written, since the list of ${broken.spec.name} is not whole. Run again.`
  return repo => failAll(sync, repo, reason)
}

/** Finishes what a killed run left in each checkout. */
export async function finishWrites(run: Run): Promise<Run> {
  const repos = await mapBounded(run.repos, REPOS_AT_ONCE, async repo => {
    const { location, ref } = repo.spec
    try {
      if (ref === undefined && statSync(location, { throwIfNoEntry: false })?.isDirectory())
        await finishInterruptedWrite(location)
      return repo
    } catch (error) {
      return { ...repo, error: readFailureOf(repo.spec, error) }
    }
  })
  return { ...run, repos }
}

/** Plans for a repo as it was read, and with `--write` edits its work tree. */
async function applyLocally({ run, request, behind }: Sync, repo: ListedRepo): Promise<ReportedChange[]> {
  if (!behind.has(repo.spec.name)) return []
  const { mode, safe = false } = request
  const [destination, privateRepos] = [destinationOf(repo), privateDestinationsOf(run)]
  return reopen(repo, run.hosting.credential, async source => {
    const snapshot = await source.snapshot()
    const plan = async (without?: PlanOptions['without']): Promise<Change[]> => {
      const { changes } = await planSync(run, request, repo, snapshot, without)
      return changes.map(change => asSeenBy(destination, change, privateRepos))
    }
    const changes = await plan()
    if (mode !== 'write')
      return preview(changes, { repo: destination, snapshot, privateRepos, settings: settingsOf(run), safe })
    if (source.workTree) return write(source.workTree.folder, snapshot, changes, safe ? plan : undefined)
    const reason = `${repo.spec.source} has no work tree to edit. Give the folder of a checkout with no #ref, or use --push.`
    return changes.map(change => asPlanned({ ...change, skipped: change.skipped ?? reason }))
  })
}

function settingsOf({ fleet }: Run): PullRequestSettings {
  return { ...PULL_REQUESTS, ...fleet!.config.fleet?.pullRequests }
}

function privateDestinationsOf({ repos }: Run): Destination[] {
  return repos.filter(repo => repo.private).map(destinationOf)
}

/** Gives the function that carries out `--push` or `--open-prs` for one repo. */
async function onRemotes(sync: Sync): Promise<(repo: ListedRepo) => Promise<ReportedChange[]>> {
  const { run, request, behind } = sync
  const settings = settingsOf(run)
  const outcomes = new Map(run.outcome.repos.map(repo => [repo.name, repo]))
  const pushRun: PushRun = {
    github: await run.hosting.github(),
    privateRepos: privateDestinationsOf(run),
    scope: scopeOfSync(sync),
    signed: request.signed,
    safe: request.safe,
    lineUrl: (name, { file, line }) => lineUrl(outcomes.get(name), file, line),
    pullRequests: request.mode === 'open-prs' ? { settings, checkTag: tagChecker(run.hosting.host) } : undefined,
  }
  const remotes = await findRemotes(pushRun, sync.repos, run.repos)
  return async repo => {
    const { name } = repo.spec
    const remote = remotes.get(repo)
    if (!remote) return []
    if (remote.obstacle !== undefined) return failAll(sync, repo, remote.obstacle)
    try {
      return await publish(pushRun, remote.destination, remote.url, {
        cleanAt: repo.folder === undefined && !behind.has(name) ? repo.commit : undefined,
        plan: (snapshot, without) => planSync(run, request, repo, snapshot, without),
      })
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      if (behind.has(name)) return failAll(sync, repo, error.message)
      // Pull requests may have been left open. With --push alone, a repo that was read as clean has lost nothing.
      if (pushRun.pullRequests) throw error
      request.note?.(`${name} has no drift as it was read, and its remote was not checked. ${error.message}`)
      return []
    }
  }
}

/** Reports what could not be done, from the repo as it was read. */
async function failAll(sync: Sync, repo: ListedRepo, reason: string): Promise<ReportedChange[]> {
  return (await applyLocally({ ...sync, request: { ...sync.request, mode: 'plan' } }, repo)).map(
    ({ diff: _diff, questions: _questions, ...change }) =>
      change.status === 'planned' ? { ...change, status: 'failed', reason } : change,
  )
}

function scopeOfSync({ request, run }: Sync): Scope {
  const namesOf = (is: (repo: ListedRepo) => boolean): Set<string> =>
    new Set(run.repos.filter(is).map(({ spec }) => spec.name))
  const carriesAll = ['fleet/behind', 'fleet/missing'].every(rule => isSelected(rule, request.only))
  const wants = subjectFilter(request.subjects)
  return {
    group: request.group,
    includes: subject => carriesAll && (wants?.(subject) ?? true),
    whole: namesOf(({ inventory }) => inventory?.findings.every(({ rule }) => rule !== 'input/unreadable') ?? false),
    failed: namesOf(({ error }) => error !== undefined),
    isFleet: run.isFleet === true,
  }
}
