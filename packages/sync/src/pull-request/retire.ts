import type { Finding, ReportedChange } from '@fleet-drift/core'
import { changedPaths } from '../branch/commit.ts'
import { moveBranch } from '../branch/push.ts'
import { readBranch, type RemoteRepo } from '../branch/remote-repo.ts'
import { failureOf } from '../report.ts'
import { isObsolete } from '../scope.ts'
import { withdraw } from './keep.ts'
import { markerOf } from './marker.ts'

/** Closes the pull request of a branch that no change wants, and deletes the branch, if it is safe to. */
export async function retire(
  remoteRepo: RemoteRepo,
  name: string,
  findings: readonly Finding[],
): Promise<ReportedChange | undefined> {
  const { run, repo, clone, base } = remoteRepo
  const { tip, trailer, spent, open } = await readBranch(remoteRepo, name)
  if (!tip || !trailer || (open && (!markerOf(open) || open.baseRefName !== base.branch))) return undefined
  const files = await changedPaths(clone, trailer.parent, tip)
  const different = new Set(await changedPaths(clone, base.commit, tip))
  const absorbed = spent || !files.some(file => different.has(file))
  if (!isObsolete(trailer, { files, absorbed }, findings, run.scope)) return undefined

  const subjects = trailer.steps.map(({ subject }) => subject)
  const entry = { repo: repo.name, subjects, branch: name, title: trailer.title, files, url: open?.url }
  try {
    if (open) await withdraw(remoteRepo, open, 'it is no longer needed.')
    await moveBranch(clone, name, tip, undefined)
  } catch (error) {
    return { ...entry, ...failureOf(error) }
  }
  // To clear away the branch of a merged pull request is no news.
  return spent && !open ? undefined : { ...entry, status: 'closed', reason: 'It is no longer needed.' }
}
