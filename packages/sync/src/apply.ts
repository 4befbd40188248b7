import { groupBy, MODE, type Change, type ReportedChange, type Snapshot } from '@fleet-drift/core'
import { findProjects } from './lockfile/projects.ts'
import { noteOf, reasonOfFailure, refreshLockfiles, type LockfileFailure } from './lockfile/refresh.ts'
import { failureOf, reportOf } from './report.ts'
import { skipped, type Result } from './run.ts'
import { writeWorkTree } from './work-tree/write.ts'

/** Plans again without some changes: each one's branch, and why. */
type Replan = (without: [branch: string, reason: string][]) => Promise<Change[]>

/**
 * Carries out `--write` for one work tree, as one write.
 * @param changes Each planned on top of the ones before it.
 * @param replan Under `--safe`, which leaves the changes whose lockfile would need review.
 */
export async function write(
  folder: string,
  snapshot: Snapshot,
  changes: readonly Change[],
  replan?: Replan,
): Promise<ReportedChange[]> {
  const results = new Map<Change, Result>()
  const ready = changes.filter(change => change.skipped === undefined)
  const edited = [
    ...groupBy(
      ready.flatMap(({ files }) => files),
      ({ file }) => file,
    ),
  ].map(([file, steps]) => ({
    file,
    before: steps[0]!.before,
    after: steps.at(-1)!.after,
  }))
  try {
    const { files, failures } = await refreshLockfiles(snapshot, edited, await findProjects(snapshot, edited))
    const own = await Promise.all(ready.map(change => findProjects(snapshot, change.files)))
    const failuresOf = (index: number): LockfileFailure[] =>
      failures.filter(({ project }) => own[index]!.some(({ lockfile }) => lockfile === project.lockfile))
    if (replan && failures.length > 0) {
      const without = ready.flatMap((change, index) =>
        failuresOf(index)
          .slice(0, 1)
          .flatMap(failure =>
            (change.parts ?? [change]).map(({ branch }): [string, string] => [branch, noteOf(failure)]),
          ),
      )
      return await write(folder, snapshot, await replan(without))
    }
    await writeWorkTree(folder, files)
    ready.forEach((change, index) => {
      const isOwn = (path: string): boolean => own[index]!.some(({ lockfile }) => lockfile === path)
      const failed = failuresOf(index)
      results.set(change, {
        status: 'written',
        draft: failed.length > 0,
        reasons: failed.map(reasonOfFailure),
        stale: failed.filter(({ isConflict }) => !isConflict).map(({ project }) => project.lockfile),
        files: [...change.files, ...files.filter(({ file }) => isOwn(file))].map(({ file }) => file),
        notes: [...failed.map(noteOf), ...gitlinkNotes(change)],
      })
    })
  } catch (error) {
    for (const change of ready) results.set(change, failureOf(error))
  }
  return changes.map(change => reportOf(change, results.get(change) ?? skipped(change.skipped!)))
}

/** `git add` and `git commit -a` would put the commit of the old checkout back. */
function gitlinkNotes({ files }: Change): string[] {
  return files
    .filter(({ after }) => after?.mode === MODE.gitlink)
    .map(
      ({ file }) => `The new commit of ${file} is staged. Run \`git submodule update\` before you stage anything else.`,
    )
}
