import type { Change, Finding, ReportedChange } from '@fleet-drift/core'
import { changedPaths } from '../branch/commit.ts'
import { moveBranch } from '../branch/push.ts'
import { readBranch, type RemoteRepo } from '../branch/remote-repo.ts'
import type { Trailer } from '../branch/trailer.ts'
import { failureOf } from '../report.ts'
import { isObsolete, type Standing } from '../scope.ts'
import { withdraw } from './keep.ts'
import { markerOf } from './marker.ts'

/** Closes the pull request of a branch that no change wants, and deletes the branch, if it is safe to. */
export function retire(
  remoteRepo: RemoteRepo,
  name: string,
  findings: readonly Finding[],
): Promise<ReportedChange | undefined> {
  return closeIf(remoteRepo, name, 'is no longer needed.', (trailer, standing) =>
    isObsolete(trailer, standing, findings, remoteRepo.run.scope),
  )
}

/** The same for the branch of one subject, now that its family's change carries it. */
export function supersede(
  remoteRepo: RemoteRepo,
  name: string,
  { subjects, branch }: Change,
): Promise<ReportedChange | undefined> {
  return closeIf(remoteRepo, name, `moves with its family, in ${branch}.`, ({ steps }) =>
    steps.every(({ subject }) => subjects.includes(subject)),
  )
}

/** @param predicate What is said of it, after "It". */
async function closeIf(
  remoteRepo: RemoteRepo,
  name: string,
  predicate: string,
  isDone: (trailer: Trailer, standing: Standing) => boolean,
): Promise<ReportedChange | undefined> {
  const { repo, clone, base } = remoteRepo
  const { tip, trailer, spent, open } = await readBranch(remoteRepo, name)
  if (!tip || !trailer || (open && (!markerOf(open) || open.baseRefName !== base.branch))) return undefined
  const files = await changedPaths(clone, trailer.parent, tip)
  const different = new Set(await changedPaths(clone, base.commit, tip))
  const absorbed = spent || !files.some(file => different.has(file))
  if (!isDone(trailer, { files, absorbed })) return undefined

  const subjects = trailer.steps.map(({ subject }) => subject)
  const entry = { repo: repo.name, subjects, branch: name, title: trailer.title, files, url: open?.url }
  try {
    if (open) await withdraw(remoteRepo, open, `it ${predicate}`)
    await moveBranch(clone, name, tip, undefined)
  } catch (error) {
    return { ...entry, ...failureOf(error) }
  }
  // To clear away the branch of a merged pull request is no news.
  return spent && !open ? undefined : { ...entry, status: 'closed', reason: `It ${predicate}` }
}
