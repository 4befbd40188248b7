// Each step here can be repeated, and the marker is written last, so the next run completes one that was killed.
import { messageOf } from '@fleet-drift/core'
import { Refusal, type PullRequest } from '@fleet-drift/github'
import * as api from '@fleet-drift/github'
import type { Branch, RemoteRepo } from '../branch/remote-repo.ts'
import { shortHash } from '../branch/trailer.ts'
import type { PullRequestSettings, Result } from '../run.ts'
import { markerOf, rewritten, withMarker, type Marker } from './marker.ts'

const LEFT_MARKER = '<!-- fleet-drift left v1 -->'
const LEFT = `Someone has committed to this branch, or rebased it, so fleet-drift no longer updates or closes this pull request.

To hand it back, close it and delete the branch. The next run then opens a new one, without those commits, if one is still needed.`

/** The pull request that a change should have. */
export interface Proposal {
  title: string
  text: string
  /** The text without its links, which change with every commit of the source. */
  gist: string
  values: string[]
  versions: Marker['versions']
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
  const { title, text, gist, values, versions, doubted, settings } = proposal
  const first: Marker = { values, versions, text: shortHash([title, gist]), doubted: doubted || undefined }
  const pull = branch.open ?? (await open(remoteRepo, branch, proposal, first))
  const done = markerOf(pull) ?? first

  const notes: string[] = []
  const tryTo: Attempt = async (aim, fix, step) => {
    try {
      await step()
      return true
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      notes.push(`GitHub refused to ${aim}: ${error.said.replace(/\.$/, '')}. ${fix} The next run tries again.`)
      return false
    }
  }
  const wanted: Marker = { ...first, ...(await triage(remoteRepo, pull, done, tryTo, notes)) }
  if (pull.isDraft && done.doubted && !doubted && !settings.draft) await api.setDraft(github, pull, false)
  if (proposal.autoMerge) {
    const fix = 'Allow auto-merge in the repo and require a check on its default branch, or merge by hand.'
    const isOn =
      done.autoMerge ||
      pull.autoMergeRequest !== null ||
      (await tryTo('turn on auto-merge', fix, () => api.enableAutoMerge(github, board, pull, commit)))
    wanted.autoMerge = isOn || undefined
  }
  const changed = withMarker('', done) !== withMarker('', wanted)
  if (changed) {
    const isSameText = done.text === wanted.text
    const body = rewritten(pull.body, wanted, isSameText ? undefined : text)
    await api.updatePullRequest(github, pull, isSameText ? { body } : { title, body })
  }
  return { status: !branch.open ? 'opened' : changed ? 'updated' : 'unchanged', url: pull.url, notes }
}

/** Says whether GitHub did it. */
type Attempt = (aim: string, fix: string, step: () => Promise<void>) => Promise<boolean>

/** Sets the labels and asks each reviewer, once: a person may take a label off, and a second request would ask again. */
async function triage(
  { run, board }: RemoteRepo,
  pull: PullRequest,
  done: Marker,
  tryTo: Attempt,
  notes: string[],
): Promise<Pick<Marker, 'triage' | 'triaged'>> {
  const { labels, reviewers } = run.pullRequests!.settings
  const all = labels.length + reviewers.length > 0 ? shortHash([labels, reviewers]) : undefined
  if (done.triage === all || all === undefined) return { triage: all }
  const ask = async (name: string): Promise<void> => {
    if (!(await api.requestReview(run.github, pull, name)))
      notes.push(`GitHub knows no reviewer ${name}. Correct \`fleet.pullRequests\`.`)
  }
  const tasks: [id: string, ...Parameters<Attempt>][] = [
    [
      shortHash(labels),
      'add the labels',
      'Let the token write issues, or create the labels.',
      () => api.addLabels(run.github, board!, pull, labels),
    ],
    ...reviewers.map((name): (typeof tasks)[number] => [
      shortHash(name),
      `ask ${name} for a review`,
      name.includes('/')
        ? "Check the team's name and access, and let the token read the organisation's members."
        : 'Give them access to the repo.',
      () => ask(name),
    ]),
  ]
  const triaged: string[] = []
  for (const [id, ...task] of tasks)
    if ((Array.isArray(done.triaged) && done.triaged.includes(id)) || (await tryTo(...task))) triaged.push(id)
  return triaged.length === tasks.length ? { triage: all } : { triaged }
}

/** Closes a pull request, and records in the same call that no person turned it down. */
export async function withdraw({ run }: RemoteRepo, pull: PullRequest, reason: string): Promise<void> {
  const kept = rewritten(pull.body, { ...markerOf(pull)!, text: '', withdrawn: true })
  await api.updatePullRequest(run.github, pull, {
    body: `> [!NOTE]\n> Closed by fleet-drift: ${reason}\n\n${kept}`,
    state: 'CLOSED',
  })
  pull.state = 'CLOSED'
}

/** Tells the people of a pull request, once, that its branch is now theirs. */
export async function leave({ run, base }: RemoteRepo, { open: pull }: Branch): Promise<void> {
  const marker = run.pullRequests && pull?.baseRefName === base.branch ? markerOf(pull) : undefined
  if (!marker || marker.left) return
  await api.commentOnce(run.github, pull!, LEFT_MARKER, LEFT)
  await api.updatePullRequest(run.github, pull!, { body: rewritten(pull!.body, { ...marker, left: true }) })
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
