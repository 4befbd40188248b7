import type { Finding, ReportedChange } from '@fleet-drift/core'
import { changedPaths } from '../branch/commit.ts'
import { moveBranch } from '../branch/push.ts'
import { readBranch, type Site } from '../branch/site.ts'
import { failureOf } from '../report.ts'
import { isObsolete } from '../scope.ts'
import { withdraw } from './keep.ts'
import { markerOf } from './marker.ts'

/** Closes the pull request of a branch that no change wants, and deletes the branch, if it is safe to. */
export async function retire(
  site: Site,
  name: string,
  findings: readonly Finding[],
): Promise<ReportedChange | undefined> {
  const { run, repo, clone, base } = site
  const { tip, receipt, spent, open } = await readBranch(site, name)
  if (!tip || !receipt || (open && (!markerOf(open) || open.baseRefName !== base.branch))) return undefined
  const files = await changedPaths(clone, receipt.parent, tip)
  const different = new Set(await changedPaths(clone, base.commit, tip))
  const absorbed = spent || !files.some(file => different.has(file))
  if (!isObsolete(receipt, { files, absorbed }, findings, run.scope)) return undefined

  const subjects = receipt.steps.map(({ subject }) => subject)
  const entry = { repo: repo.name, subjects, branch: name, title: receipt.title, files, url: open?.url }
  try {
    if (open) await withdraw(site, open, 'it is no longer needed.')
    await moveBranch(clone, name, tip, undefined)
  } catch (error) {
    return { ...entry, ...failureOf(error) }
  }
  // To clear away the branch of a merged pull request is no news.
  return spent && !open ? undefined : { ...entry, status: 'closed', reason: 'It is no longer needed.' }
}
