import type { Change } from '@fleet-drift/core'
import type { PullRequest } from '@fleet-drift/github'
import { markerOf, proposed, proposedAsMuch } from '../pull-request/marker.ts'
import { skipped, type Result } from '../run.ts'
import { whyNotReplace } from '../scope.ts'
import { holdsOthersWork, readBranch, type Branch, type RemoteRepo } from './remote-repo.ts'

const DECLINED =
  'A person closed the pull request for this value, or a higher one. Reopen it, or wait for a newer value.'

/** What a person has done, or this run has not seen, that keeps the branch as it is. */
export function holdOn({ run, base }: RemoteRepo, change: Change, branch: Branch): Result | undefined {
  const { name, trailer, spent, open } = branch
  if (name === base.branch) return skipped(`${name} is the default branch. Make another branch the default.`)
  if (holdsOthersWork(branch)) {
    return skipped(`Someone else has committed to ${name}, so it is left alone. Merge or delete the branch.`, open?.url)
  }
  if (open && (!markerOf(open) || open.baseRefName !== base.branch)) {
    return skipped(
      'Someone else opened or retargeted its pull request, so it is left alone. Merge or close it.',
      open.url,
    )
  }
  const unseen = trailer && !spent ? whyNotReplace(trailer, change, run.scope) : undefined
  return declined(change, branch) ?? (unseen === undefined ? undefined : skipped(unseen, open?.url))
}

function declined(change: Change, { pulls, open, tip }: Branch): Result | undefined {
  const closed = refusalsOn({ pulls, tip }).find(
    pull => proposed(pull, change) || change.steps.every(step => proposedAsMuch(pull, step)),
  )
  return closed && !open ? skipped(DECLINED, closed.url) : undefined
}

/** The pull requests that a person turned down. To close one that was left to them, and delete its branch, hands it back. */
function refusalsOn({ pulls, tip }: Pick<Branch, 'pulls' | 'tip'>): PullRequest[] {
  return pulls.filter(pull => {
    const marker = pull.state === 'CLOSED' ? markerOf(pull) : undefined
    return marker && !marker.withdrawn && !(marker.left && pull.headRefOid !== tip)
  })
}

/** Why a part may not go into its group: a person closed a pull request for its value, of its own or as part of a group. */
export function declinedPart({ board, tips }: RemoteRepo, part: Change, group: Change): string | undefined {
  const pullsOn = (name: string): PullRequest[] => board?.byBranch.get(name) ?? []
  const names = [part.branch, ...(part.partBranches ?? []), group.branch]
  if (names.flatMap(pullsOn).some(pull => pull.state === 'OPEN' && proposed(pull, part))) return undefined
  // A refusal of one package holds its whole family.
  const counts = part.partBranches?.length ? 'some' : 'every'
  const closed = names
    .flatMap(name => refusalsOn({ pulls: pullsOn(name), tip: tips.get(name) }))
    .find(pull => part.steps[counts](step => proposedAsMuch(pull, step)))
  return closed && `${DECLINED} ${closed.url}`
}

/** A family's change goes on in a branch that one of its subjects already has, so that no second pull request is opened. */
export async function onExistingBranch(remoteRepo: RemoteRepo, change: Change): Promise<Change> {
  if (!change.partBranches?.length) return change
  const names = [change.branch, ...change.partBranches]
  const branches: Branch[] = []
  for (const name of names) branches.push(await readBranch(remoteRepo, name))
  const chosen = branches.find(({ open }) => open) ?? branches.find(({ tip, spent }) => tip !== undefined && !spent)
  return chosen ? { ...change, branch: chosen.name, partBranches: names.filter(name => name !== chosen.name) } : change
}

/** What a person has done to one part holds the whole family: work on its branch, or a refusal of its value. */
export async function holdOnParts(remoteRepo: RemoteRepo, change: Change, own: Branch): Promise<Result | undefined> {
  if (!change.partBranches?.length) return undefined
  const branches = [own]
  for (const name of change.partBranches) branches.push(await readBranch(remoteRepo, name))
  const parts = change.steps.map(step => ({ ...change, steps: [step] }))
  for (const branch of branches) {
    // Once the family's pull request is open, what was closed before it no longer counts.
    const refusals = own.open ? [] : parts.map(part => declined(part, branch))
    const hold = holdOn(remoteRepo, change, { ...branch, pulls: [] }) ?? refusals.find(Boolean)
    if (hold) return hold
  }
  return undefined
}
