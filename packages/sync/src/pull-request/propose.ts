import { privateNameSearch, type Change, type Step } from '@fleet-drift/core'
import { Refusal } from '@fleet-drift/github'
import { contentFor, pushContent } from '../branch/content.ts'
import { moveBranch } from '../branch/push.ts'
import type { Branch, RemoteRepo } from '../branch/remote-repo.ts'
import { carries, valuesOf } from '../branch/trailer.ts'
import { noteOf, reasonOfFailure, type LockfileFailure } from '../lockfile/refresh.ts'
import { skipped, type Result } from '../run.ts'
import { titleOf } from '../title.ts'
import type { TagCheck } from '../upstream-tags.ts'
import { bodyOf, code, sentence } from './body.ts'
import { keepPullRequest, restrain, withdraw, type Proposal } from './keep.ts'
import { linksOf } from './links.ts'
import { markerOf, proposed, versionsOf } from './marker.ts'
import { doubtAboutSameEdit } from './same-edit.ts'

interface Unproven extends Exclude<TagCheck, { kind: 'true' }> {
  step: Step
}

/** `--open-prs` for one change whose branch is the product's to move. */
export async function propose(remoteRepo: RemoteRepo, change: Change, branch: Branch): Promise<Result> {
  const { settings } = remoteRepo.run.pullRequests!
  const { open } = branch
  const unproven = await checkTags(remoteRepo, change)
  const falseLabel = unproven.find(({ kind }) => kind === 'false')
  if (falseLabel) return refuseFalseLabel(remoteRepo, change, branch, falseLabel)
  const others = [...remoteRepo.board!.byBranch.values()].flat().filter(pull => pull.state === 'OPEN' && markerOf(pull))
  if (!open && others.length >= settings.limit) {
    return skipped(
      `The limit of open pull requests is reached (${settings.limit}). Merge some, or raise \`fleet.pullRequests.limit\`.`,
    )
  }

  const content = await contentFor(remoteRepo, change, branch)
  const waits = remoteRepo.proposed.flatMap(other => doubtAboutSameEdit(change, other) ?? [])
  const notes = [...unproven.map(({ reason }) => reason), ...content.failures.map(noteOf), ...waits]
  // The label was checked when it was proposed. An upstream that is down today does not make it doubtful.
  if (open && content.isThere && unproven.length > 0 && proposed(open, change) && !markerOf(open)!.doubted) {
    return { status: 'unchanged', url: open.url, notes }
  }
  const reasons = content.failures.map(reasonOfFailure)
  if (remoteRepo.run.safe && notes[0]) return { ...skipped(notes[0], open?.url), reasons }
  const doubts = [
    ...change.reasons.map(({ message }) => sentence(message)),
    ...unproven.map(doubtAboutTag),
    ...content.failures.map(failure => doubtAboutLockfile(remoteRepo, failure)),
    ...waits,
  ]
  // A value that was merged and is missing again was reverted. A person should see it before it comes back.
  const wasReverted = branch.pulls.some(pull => pull.state === 'MERGED' && proposed(pull, change))
  const isTrusted = change.steps.every(({ named }) => named) && doubts.length === 0 && !wasReverted
  const described = { ...change, files: [...change.files.map(({ file }) => file), ...content.lockfiles] }
  const proposal: Proposal = {
    title: titleOf(change),
    text: bodyOf(described, doubts, linksOf(remoteRepo.run)),
    gist: bodyOf(described, doubts),
    values: valuesOf(change),
    versions: versionsOf(change),
    doubted: doubts.length > 0,
    autoMerge: settings.autoMerge && !settings.draft && isTrusted,
    settings,
  }

  try {
    const restrained = open !== undefined && (await restrain(remoteRepo, open, proposal, !content.isThere))
    const commit = content.isThere ? branch.tip! : await pushContent(remoteRepo, change, branch, content)
    const result = await keepPullRequest(remoteRepo, branch, commit, proposal)
    const status = result.status === 'unchanged' && (restrained || !content.isThere) ? 'updated' : result.status
    const draft = proposal.doubted || settings.draft
    return {
      ...result,
      status,
      draft,
      reasons,
      notes: [...notes, ...result.notes!],
      files: content.files.map(({ file }) => file),
    }
  } catch (error) {
    // The notes say why a draft was wanted, which a refusal of drafts needs.
    if (error instanceof Refusal) return { status: 'failed', reason: error.message, url: open?.url, notes }
    throw error
  }
}

async function checkTags({ run, clone }: RemoteRepo, { steps }: Change): Promise<Unproven[]> {
  const unproven: Unproven[] = []
  for (const step of steps) {
    const verdict = step.expectedTag && (await run.pullRequests!.checkTag(step.expectedTag, clone.remote.url))
    if (verdict && verdict.kind !== 'true') unproven.push({ ...verdict, step })
  }
  return unproven
}

/** What was pushed while the upstream was not asked must not stay, once its label is known to be false. */
async function refuseFalseLabel(
  remoteRepo: RemoteRepo,
  change: Change,
  branch: Branch,
  { step, reason }: Unproven,
): Promise<Result> {
  const refusal = `${reason} Correct ${step.subject} in ${step.source?.repo ?? 'the place that it comes from'}.`
  const { name, tip, trailer, open } = branch
  if (!trailer || !carries(trailer, change)) return skipped(refusal)
  if (open) await withdraw(remoteRepo, open, `the upstream of ${code(step.subject)} does not confirm ${code(step.to)}.`)
  await moveBranch(remoteRepo.clone, name, tip, undefined)
  return { status: 'closed', reason: refusal, url: open?.url }
}

function doubtAboutTag({ step }: Unproven): string {
  return `The upstream of ${code(step.subject)} did not confirm ${code(step.to)}: it could not be reached, or may be a copy that trails. Check that tag before merging.`
}

function doubtAboutLockfile(
  { run, repo }: RemoteRepo,
  { project: { lockfile }, cause, isConflict }: LockfileFailure,
): string {
  const isSecret = !repo.private && privateNameSearch(run.privateRepos, 'distinctive')(cause).length > 0
  const detail = isSecret ? '' : `: ${code(cause, 500)}`
  return isConflict
    ? `${code(lockfile)} has a new peer conflict${detail}. Move those packages on this branch too.`
    : `${code(lockfile)} could not be refreshed${detail}. Refresh it on this branch.`
}
