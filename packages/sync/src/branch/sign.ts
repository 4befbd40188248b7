// GitHub signs only what it commits itself, on top of an existing branch. Resetting a pull request's branch for that
// would close the pull request, so the commit is made on a branch of its own, and then pushed like any other.
import { MODE, UserError, type EditedFile } from '@fleet-drift/core'
import { createSignedCommit } from '@fleet-drift/github'
import { moveBranch } from './push.ts'
import { readBranch, type RemoteRepo } from './remote-repo.ts'
import { readTrailer } from './trailer.ts'

export const SIGNING_BRANCH = 'fleet-drift-signing'
export const SIGNING_REF = `refs/heads/${SIGNING_BRANCH}`

const KINDS = { [MODE.executable]: 'an executable', [MODE.link]: 'a link', [MODE.gitlink]: 'a submodule' }

export function whyNotSignable(files: readonly EditedFile[]): string | undefined {
  for (const { file, before, after } of files) {
    const mode = [after?.mode, before?.mode].find(found => found !== undefined && found !== MODE.file)
    if (mode === undefined || (!after && mode !== MODE.gitlink)) continue
    return `It cannot be signed: GitHub's API writes only plain files, and ${file} is ${KINDS[mode]}. Run without --signed, or use --write and sign the commit yourself.`
  }
  return undefined
}

/** Has GitHub make the commit, and lends it to `push`. */
export async function withSignedCommit(
  remoteRepo: RemoteRepo,
  files: readonly EditedFile[],
  message: string,
  push: (commit: string) => Promise<string>,
): Promise<string> {
  const { run, repo, clone, base, tips } = remoteRepo
  if (tips.has(SIGNING_BRANCH)) {
    throw new UserError(`Signing needs the branch ${SIGNING_BRANCH}, which holds other commits. Rename or delete it.`)
  }
  await moveBranch(clone, SIGNING_BRANCH, undefined, base.commit)
  let tip = base.commit
  try {
    const wanted = { fullName: repo.hosted!.fullName, branch: SIGNING_BRANCH, parent: base.commit, message, files }
    const commit = await createSignedCommit(run.github, wanted).catch(async (error: unknown) => {
      // Only the answer may have been lost.
      const found = (await clone.remote.list(SIGNING_REF)).refs.get(SIGNING_REF)
      if (found === undefined || found === base.commit) throw error
      return found
    })
    await clone.fetchCommit(commit)
    const made = await clone.git(['cat-file', 'commit', commit])
    if (made.includes(message.trim())) tip = commit
    // The message seals the tree, so this also shows that GitHub wrote exactly the planned files.
    if (tip !== commit || !readTrailer(made)) {
      throw new UserError('GitHub signed another commit than the planned one. Run again, or run without --signed.')
    }
    return await push(commit)
  } finally {
    // If this fails, the next run clears the branch.
    await moveBranch(clone, SIGNING_BRANCH, tip, undefined).catch(() => {})
  }
}

/** Clears what a killed run left, unless someone has put work on it. */
export async function clearSigningBranch(remoteRepo: RemoteRepo): Promise<void> {
  const { tip, trailer, spent } = await readBranch(remoteRepo, SIGNING_BRANCH)
  if (!trailer && !spent) return
  await moveBranch(remoteRepo.clone, SIGNING_BRANCH, tip, undefined)
  remoteRepo.tips.delete(SIGNING_BRANCH)
}
