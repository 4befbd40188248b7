import type { Change, Finding, ReportedChange } from '@fleet-drift/core'
import { changedPaths } from '../branch/commit.ts'
import { moveBranch } from '../branch/push.ts'
import { holdsOthersWork, readBranch, type Branch, type RemoteRepo } from '../branch/remote-repo.ts'
import { trailerIn, type Trailer } from '../branch/trailer.ts'
import { failureOf } from '../report.ts'
import { isObsolete, type Standing } from '../scope.ts'
import { leave, withdraw } from './keep.ts'
import { markerOf } from './marker.ts'

type IsDone = (trailer: Trailer, standing: Standing) => boolean

/** Closes the pull request of a branch that no change wants, and deletes the branch, if it is safe to. */
export async function retire(
  remoteRepo: RemoteRepo,
  name: string,
  findings: readonly Finding[],
): Promise<ReportedChange | undefined> {
  const branch = await readBranch(remoteRepo, name)
  const isDone: IsDone = (trailer, standing) => isObsolete(trailer, standing, findings, remoteRepo.run.scope)
  return holdsOthersWork(branch)
    ? listIf(remoteRepo, branch, isDone)
    : closeIf(remoteRepo, branch, 'is no longer needed.', isDone)
}

/** The same for the branch of one subject, now that its family's change carries it. */
export async function supersede(
  remoteRepo: RemoteRepo,
  name: string,
  { subjects, branch }: Change,
): Promise<ReportedChange | undefined> {
  return closeIf(remoteRepo, await readBranch(remoteRepo, name), `moves with its family, in ${branch}.`, ({ steps }) =>
    steps.every(({ subject }) => subjects.includes(subject)),
  )
}

/** A branch with a person's commit is never closed. Once the product's part of it is of no more use, the report says so. */
async function listIf(remoteRepo: RemoteRepo, branch: Branch, isDone: IsDone): Promise<ReportedChange | undefined> {
  const { repo, clone, base } = remoteRepo
  const messages = await clone.git([
    'log',
    '-z',
    '--format=%B',
    '--max-count=100',
    `${base.commit}..${branch.tip}`,
    '--',
  ])
  const trailer = messages.split('\0').map(trailerIn).find(Boolean)
  if (!trailer) return undefined
  const entry = {
    repo: repo.name,
    subjects: trailer.steps.map(({ subject }) => subject),
    branch: branch.name,
    title: trailer.title,
    files: [],
    reasons: [],
    url: branch.open?.url,
  }
  try {
    await leave(remoteRepo, branch)
  } catch (error) {
    return { ...entry, ...failureOf(error) }
  }
  const reason = `It is no longer needed, but someone else has committed to ${branch.name}. Merge or delete the branch.`
  return isDone(trailer, { files: [], absorbed: false }) ? { ...entry, status: 'skipped', reason } : undefined
}

/** @param predicate What is said of it, after "It". */
async function closeIf(
  remoteRepo: RemoteRepo,
  { name, tip, trailer, spent, open }: Branch,
  predicate: string,
  isDone: IsDone,
): Promise<ReportedChange | undefined> {
  const { repo, clone, base } = remoteRepo
  if (!tip || !trailer || (open && (!markerOf(open) || open.baseRefName !== base.branch))) return undefined
  const files = await changedPaths(clone, trailer.parent, tip)
  const different = new Set(await changedPaths(clone, base.commit, tip))
  const absorbed = spent || !files.some(file => different.has(file))
  if (!isDone(trailer, { files, absorbed })) return undefined

  const subjects = trailer.steps.map(({ subject }) => subject)
  const entry = { repo: repo.name, subjects, branch: name, title: trailer.title, files, reasons: [], url: open?.url }
  try {
    remoteRepo.run.github.checkTime()
    if (open) await withdraw(remoteRepo, open, `it ${predicate}`)
    await moveBranch(clone, name, tip, undefined)
  } catch (error) {
    return { ...entry, ...failureOf(error) }
  }
  // To clear away the branch of a merged pull request is no news.
  return spent && !open ? undefined : { ...entry, status: 'closed', reason: `It ${predicate}` }
}
