import { compareText, UserError, type Change, type ReportedChange, type Snapshot } from '@fleet-drift/core'
import { readBoard, Refusal } from '@fleet-drift/github'
import { GitError, Remote, withClone } from '@fleet-drift/snapshot'
import { contentFor, pushContent } from './branch/content.ts'
import { declinedPart, holdOn, holdOnParts, onExistingBranch } from './branch/holds.ts'
import { BRANCH_PREFIX, holdsOthersWork, readBranch, type RemoteRepo } from './branch/remote-repo.ts'
import { clearSigningBranch, SIGNING_REF, whyNotSignable } from './branch/sign.ts'
import { noteOf, reasonOfFailure } from './lockfile/refresh.ts'
import { readyFirst } from './preview.ts'
import { asSeenBy, findLeak } from './privacy.ts'
import { leave } from './pull-request/keep.ts'
import { propose } from './pull-request/propose.ts'
import { retire, supersede } from './pull-request/retire.ts'
import { failureOf, reportOf } from './report.ts'
import { skipped, type Destination, type Plan, type PushRun, type Result } from './run.ts'

export interface Planner {
  /** A commit that is known to need no change, or null if that is known of the repo while it is empty. */
  cleanAt?: string | null
  /** @param without The parts to keep out of a group: each one's own branch, and why. */
  plan(snapshot: Snapshot, without?: [branch: string, reason: string][]): Promise<Plan>
}

/**
 * Carries out `--push` or `--open-prs` for one repo, on the tip of its remote's default branch.
 * @param url It may hold credentials.
 */
export async function publish(
  run: PushRun,
  repo: Destination,
  url: string,
  planner: Planner,
): Promise<ReportedChange[]> {
  run.github.checkTime()
  const { serverUrl, token } = run.github.host
  const remote = new Remote(url, token === undefined ? undefined : { serverUrl, token })
  // A damaged clone makes `withClone` start again. What was done by then stays in the report.
  const reports = new Map<string, ReportedChange>()
  const { refs, defaultBranch } = await remote.list(`refs/heads/${BRANCH_PREFIX}*`, SIGNING_REF)
  const commit = refs.get(`refs/heads/${defaultBranch}`)
  if (commit === undefined && planner.cleanAt === null) return []
  if (defaultBranch === undefined || commit === undefined) {
    throw new UserError(`${remote.url} has no default branch to build on. Push one first.`)
  }
  const tips = new Map(
    [...refs]
      .filter(([ref]) => ref.startsWith(`refs/heads/${BRANCH_PREFIX}`) || ref === SIGNING_REF)
      .map(([ref, tip]) => [ref.slice('refs/heads/'.length), tip]),
  )
  if (commit === planner.cleanAt && tips.size === 0) return []
  let attempts = 0
  await withClone(remote, commit, async open => {
    const canStartAgain = attempts++ === 0
    const clone = open()
    await clone.fetchCommit(commit)
    const snapshot = await clone.snapshot(commit)
    const remoteRepo: RemoteRepo = {
      run,
      repo,
      clone,
      tips,
      proposed: [],
      base: { branch: defaultBranch, commit, snapshot },
    }
    await carryOut(remoteRepo, planner, reports, canStartAgain)
  })
  return [...reports.values()].sort((a, b) => compareText(a.branch, b.branch))
}

async function carryOut(
  remoteRepo: RemoteRepo,
  planner: Planner,
  reports: Map<string, ReportedChange>,
  canStartAgain: boolean,
): Promise<void> {
  const { run, repo, tips, base } = remoteRepo
  const whole = await planner.plan(base.snapshot)
  const branchesOf = (changes: Change[]): string[] =>
    changes.flatMap(({ branch, partBranches = [] }) => [branch, ...partBranches])
  const own = [...tips.keys()].filter(name => name.startsWith(BRANCH_PREFIX) && name !== base.branch)
  const all = whole.changes.flatMap(change => [change, ...(change.parts ?? [])])
  const branches = [...new Set([...branchesOf(all), ...(run.pullRequests ? own : [])])]
  if (repo.hosted && branches.length > 0) {
    remoteRepo.board = await readBoard(run.github, repo.hosted.fullName, branches).catch((error: unknown) => {
      // A token that can push need not be able to read pull requests.
      if (run.pullRequests || !(error instanceof Refusal)) throw error
      return undefined
    })
  }
  // What may not be proposed holds back no other part of its group.
  const without = whole.changes.flatMap(group =>
    (group.parts ?? []).flatMap((part): [string, string][] => {
      const reason =
        obstacleTo(remoteRepo, asSeenBy(repo, part, run.privateRepos)) ?? declinedPart(remoteRepo, part, group)
      return reason === undefined ? [] : [[part.branch, reason]]
    }),
  )
  const plan = without.length > 0 ? await planner.plan(base.snapshot, without) : whole
  const wanted = new Set(branchesOf(plan.changes))
  const unwanted = own.filter(name => !wanted.has(name))

  if (!repo.hosted?.archived) {
    await clearSigningBranch(remoteRepo)
    // First, so that what is closed makes room under the limit.
    for (const name of run.pullRequests && remoteRepo.board ? unwanted : []) {
      const report = reports.get(name) ?? (await retire(remoteRepo, name, plan.findings))
      if (report) reports.set(name, report)
    }
  }
  for (const planned of readyFirst(plan.changes)) {
    const change = asSeenBy(repo, await onExistingBranch(remoteRepo, planned), run.privateRepos)
    if (reports.has(change.branch)) continue
    const result = await publishChange(remoteRepo, change).catch((error: unknown) => {
      if (error instanceof GitError && canStartAgain) throw error
      return failureOf(error)
    })
    reports.set(change.branch, reportOf(change, result))
    if (!['opened', 'updated', 'unchanged'].includes(result.status)) continue
    remoteRepo.proposed.push(change)
    for (const name of run.pullRequests && remoteRepo.board ? (change.partBranches ?? []) : []) {
      const report = await supersede(remoteRepo, name, change)
      if (report) reports.set(name, report)
    }
  }
}

function obstacleTo({ run, repo }: RemoteRepo, change: Change): string | undefined {
  return (
    change.skipped ??
    findLeak(repo, change, run.privateRepos) ??
    (run.signed ? whyNotSignable(change.files) : undefined)
  )
}

async function publishChange(remoteRepo: RemoteRepo, change: Change): Promise<Result> {
  const { run, repo } = remoteRepo
  const obstacle = obstacleTo(remoteRepo, change)
  if (obstacle !== undefined) return skipped(obstacle)
  if (repo.hosted?.archived) {
    throw new UserError(`${repo.hosted.fullName} is archived. Unarchive it, or list it under \`fleet.exclude\`.`)
  }
  run.github.checkTime()
  const branch = await readBranch(remoteRepo, change.branch)
  if (holdsOthersWork(branch)) await leave(remoteRepo, branch)
  const hold = holdOn(remoteRepo, change, branch) ?? (await holdOnParts(remoteRepo, change, branch))
  if (hold) return hold
  if (run.pullRequests) return propose(remoteRepo, change, branch)

  const content = await contentFor(remoteRepo, change, branch)
  const notes = content.failures.map(noteOf)
  if (run.safe && notes[0])
    return { ...skipped(notes[0], branch.open?.url), reasons: content.failures.map(reasonOfFailure) }
  if (content.isThere) return { status: 'unchanged', url: branch.open?.url, notes }
  // Its text would no longer be true, and an unchecked value might be merged without a person.
  if (branch.open) return skipped('Its branch has an open pull request. Refresh both with --open-prs.', branch.open.url)
  await pushContent(remoteRepo, change, branch, content)
  return {
    status: branch.tip && !branch.spent ? 'updated' : 'pushed',
    notes,
    draft: content.failures.length > 0,
    reasons: content.failures.map(reasonOfFailure),
    files: content.files.map(({ file }) => file),
  }
}
