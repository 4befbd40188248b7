import type { Change, Snapshot } from '@fleet-drift/core'
import type { PullRequest, PullRequestBoard } from '@fleet-drift/github'
import type { Clone } from '@fleet-drift/snapshot'
import type { Destination, PushRun } from '../run.ts'
import { isAncestor, ownTrailer } from './merged.ts'
import type { Trailer } from './trailer.ts'

export const BRANCH_PREFIX = 'chore/sync-'

/** One remote repo, as it stood when this run looked at it. */
export interface RemoteRepo {
  run: PushRun
  repo: Destination
  clone: Clone
  base: { branch: string; commit: string; snapshot: Snapshot }
  /** The tips of the branches whose names are the product's. */
  tips: Map<string, string>
  /** Present if GitHub knows the repo. It is kept up to date as pull requests are opened and closed. */
  board?: PullRequestBoard
  /** The changes that this run has so far given an open pull request. */
  proposed: Change[]
}

export interface Branch {
  name: string
  tip?: string
  /** Present if it holds the product's own commit, untouched, and at most clean merges of the default branch. */
  trailer?: Trailer & { parent: string }
  /** All that it holds has been merged, so nothing is lost with it. */
  spent: boolean
  /** Newest first. */
  pulls: PullRequest[]
  open?: PullRequest
}

export async function readBranch({ clone, base, tips, board }: RemoteRepo, name: string): Promise<Branch> {
  const tip = tips.get(name)
  const pulls = board?.byBranch.get(name) ?? []
  const open = pulls.find(({ state }) => state === 'OPEN')
  if (tip === undefined) return { name, spent: false, pulls, open }
  if ((await clone.tryGit(['cat-file', '-e', tip])).code !== 0) await clone.fetchCommit(tip)
  const trailer = await ownTrailer(clone, tip, base.commit)
  const wasMerged = ({ state, headRefOid, baseRefName }: PullRequest): boolean =>
    state === 'MERGED' && headRefOid === tip && baseRefName === base.branch
  const spent = pulls.some(wasMerged) || (await isAncestor(clone, tip, base.commit))
  return { name, tip, trailer, spent, pulls, open }
}

export function holdsOthersWork({ tip, trailer, spent }: Branch): boolean {
  return tip !== undefined && !trailer && !spent
}
