// Each step here can be repeated, and the marker is written last, so the next run completes one that was killed.
import { messageOf } from '@fleet-drift/core'
import { Refusal, type PullRequest } from '@fleet-drift/github'
import * as api from '@fleet-drift/github'
import type { Branch, RemoteRepo } from '../branch/remote-repo.ts'
import { shortHash } from '../branch/trailer.ts'
import type { PullRequestSettings, Result } from '../run.ts'
import { markerOf, withMarker, withoutMarker, type Marker } from './marker.ts'

/** The pull request that a change should have. */
export interface Proposal {
  title: string
  text: string
  values: string[]
  /** Something could not be checked, so it must be a draft. */
  doubted: boolean
  autoMerge: boolean
  settings: PullRequestSettings
}

/** Comes before the push, so that no moment passes in which an unchecked commit could merge. Says if it did anything. */
export async function restrain(
  { run }: RemoteRepo,
  pull: PullRequest,
  proposal: Proposal,
  moves: boolean,
): Promise<boolean> {
  const marker = markerOf(pull)!
  const stopMerge = pull.autoMergeRequest !== null && !proposal.autoMerge && (moves || marker.autoMerge === true)
  const makeDraft = !pull.isDraft && proposal.doubted && (moves || !marker.doubted)
  if (stopMerge) await api.disableAutoMerge(run.github, pull)
  if (makeDraft) await api.setDraft(run.github, pull, true).catch(explainDrafts)
  return stopMerge || makeDraft
}

/** Opens the pull request of a branch that is at `commit`, or brings it up to date. */
export async function keepPullRequest(
  remoteRepo: RemoteRepo,
  branch: Branch,
  commit: string,
  proposal: Proposal,
): Promise<Result> {
  const { github } = remoteRepo.run
  const board = remoteRepo.board!
  const { title, text, values, doubted, settings } = proposal
  const { labels, reviewers } = settings
  const first: Marker = { values, text: shortHash([title, text]), doubted: doubted || undefined }
  const pull = branch.open ?? (await open(remoteRepo, branch, proposal, first))
  const done = markerOf(pull) ?? first
  const wanted: Marker = {
    ...first,
    triage: labels.length + reviewers.length > 0 ? shortHash([labels, reviewers]) : undefined,
    autoMerge: proposal.autoMerge || undefined,
  }

  const notes: string[] = []
  const tryTo = async (aim: string, fix: string, step: () => Promise<void>): Promise<void> => {
    try {
      await step()
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      notes.push(`GitHub refused to ${aim}: ${error.said.replace(/\.$/, '')}. ${fix}`)
    }
  }
  if (done.triage !== wanted.triage) {
    await tryTo('add the labels', 'Let the token write issues, or create the labels.', () =>
      api.addLabels(github, board, pull, labels),
    )
    await tryTo('ask for reviews', 'Give the reviewers access to the repo.', async () => {
      const unknown = await api.requestReviews(github, pull, reviewers)
      if (unknown.length > 0)
        notes.push(`GitHub knows no reviewer ${unknown.join(', ')}. Correct \`fleet.pullRequests\`.`)
    })
  }
  if (pull.isDraft && done.doubted && !doubted && !settings.draft) await api.setDraft(github, pull, false)
  if (proposal.autoMerge && !done.autoMerge && pull.autoMergeRequest === null) {
    const fix = 'Allow auto-merge in the repo and require a check on its default branch, or merge by hand.'
    await tryTo('turn on auto-merge', fix, () => api.enableAutoMerge(github, board, pull, commit))
  }
  const changed = withMarker('', done) !== withMarker('', wanted)
  if (changed) {
    const isSameText = done.text === wanted.text
    const body = withMarker(isSameText ? withoutMarker(pull.body) : text, wanted)
    await api.updatePullRequest(github, pull, isSameText ? { body } : { title, body })
  }
  return { status: !branch.open ? 'opened' : changed ? 'updated' : 'unchanged', url: pull.url, notes }
}

/** Closes a pull request, and records in the same call that no person turned it down. */
export async function withdraw({ run }: RemoteRepo, pull: PullRequest, reason: string): Promise<void> {
  const text = `> [!NOTE]\n> Closed by fleet-drift: ${reason}\n\n${withoutMarker(pull.body)}`
  const body = withMarker(text, { ...markerOf(pull)!, text: '', withdrawn: true })
  await api.updatePullRequest(run.github, pull, { body, state: 'CLOSED' })
  pull.state = 'CLOSED'
}

async function open(
  { run, base, board }: RemoteRepo,
  branch: Branch,
  proposal: Proposal,
  marker: Marker,
): Promise<PullRequest> {
  const wanted = {
    baseRefName: base.branch,
    headRefName: branch.name,
    title: proposal.title,
    body: withMarker(proposal.text, marker),
    draft: proposal.doubted || proposal.settings.draft,
  }
  const pull = await api.openPullRequest(run.github, board!, wanted).catch(explainDrafts)
  board!.byBranch.set(branch.name, [pull, ...branch.pulls])
  return pull
}

function explainDrafts(error: unknown): never {
  if (!(error instanceof Refusal) || !/draft/i.test(messageOf(error))) throw error
  throw new Refusal(
    error.said,
    'Turn `fleet.pullRequests.draft` off and clear what the notes name, or move the repo to a plan with drafts.',
  )
}
