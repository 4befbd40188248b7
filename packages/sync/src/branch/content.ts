import type { Change, FileState } from '@fleet-drift/core'
import { hashOf } from '@fleet-drift/snapshot'
import { findProjects } from '../lockfile/projects.ts'
import { refreshLockfiles, type Refreshed } from '../lockfile/refresh.ts'
import { writeCommit, writeTree } from './commit.ts'
import { moveBranch } from './push.ts'
import type { Branch, RemoteRepo } from './remote-repo.ts'
import { withSignedCommit } from './sign.ts'
import { commitMessage, shortHash } from './trailer.ts'

/** What a branch should hold. */
export interface Content extends Refreshed {
  key: string
  /** The branch holds it already. `files` may then lack the lockfiles. */
  isThere: boolean
  /** The lockfiles that are refreshed with it. */
  lockfiles: string[]
}

/**
 * A branch is rebuilt when the planned edits differ, or the default branch has changed a file that they touch. That
 * covers every conflict, and other commits on the default branch restart nobody's CI.
 */
export async function contentFor({ run, base }: RemoteRepo, change: Change, branch: Branch): Promise<Content> {
  const idOf = (state?: FileState): unknown => state && [state.mode, hashOf(state.bytes)]
  const projects = await findProjects(base.snapshot, change.files)
  const key = shortHash([
    change.files.map(({ file, before, after }) => [file, idOf(before), idOf(after)]),
    projects.map(({ lockfile }) => base.snapshot.entries.get(lockfile)?.id),
    run.scope.group,
    run.signed,
  ])
  const lockfiles = projects.map(({ lockfile }) => lockfile)
  const held = branch.spent ? undefined : branch.trailer?.key
  // What a registry answers changes from day to day, so a lockfile that was refreshed once is not refreshed again.
  if (held === key) return { key, isThere: true, files: change.files, failures: [], lockfiles }
  const refreshed = await refreshLockfiles(base.snapshot, change.files, projects)
  const isRefreshed = (lockfile: string): boolean =>
    !refreshed.failures.some(({ project, isConflict }) => project.lockfile === lockfile && !isConflict)
  const reached =
    refreshed.failures.length === 0
      ? key
      : shortHash([
          key,
          refreshed.failures.map(({ project: { lockfile }, isConflict }) => (isConflict ? [lockfile] : lockfile)),
        ])
  return { ...refreshed, key: reached, isThere: held === reached, lockfiles: lockfiles.filter(isRefreshed) }
}

/** Makes the branch one commit on the tip of the default branch, and gives that commit. */
export async function pushContent(
  remoteRepo: RemoteRepo,
  change: Change,
  branch: Branch,
  content: Content,
): Promise<string> {
  const { run, clone, base } = remoteRepo
  const treeAndParent = { parent: base.commit, tree: await writeTree(clone, base.commit, content.files) }
  const message = commitMessage(change, run.scope.group, content.key, treeAndParent)
  const push = async (commit: string): Promise<string> => {
    await moveBranch(clone, branch.name, branch.tip, commit)
    return commit
  }
  return run.signed
    ? withSignedCommit(remoteRepo, content.files, message, push)
    : push(await writeCommit(clone, treeAndParent, message))
}
