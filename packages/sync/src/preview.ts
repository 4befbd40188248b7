// What `sync` with no mode says. It is what `--open-prs` would do, as far as that can be told without asking anyone.
import type { Change, ReportedChange, Snapshot } from '@fleet-drift/core'
import { findProjects } from './lockfile/projects.ts'
import { foreseenFailures, noteOf, reasonOfFailure } from './lockfile/refresh.ts'
import { findLeak } from './privacy.ts'
import { doubtAboutSameEdit } from './pull-request/same-edit.ts'
import { reportOf } from './report.ts'
import { skipped, type Destination, type PullRequestSettings } from './run.ts'

export interface Previewing {
  repo: Destination
  snapshot: Snapshot
  privateRepos: readonly Destination[]
  settings: Pick<PullRequestSettings, 'draft' | 'limit'>
  safe: boolean
}

/** A change as it was planned, and no more. */
export function asPlanned(change: Change): ReportedChange {
  return reportOf(change, change.skipped === undefined ? { status: 'planned' } : skipped(change.skipped))
}

export async function preview(changes: readonly Change[], previewing: Previewing): Promise<ReportedChange[]> {
  const proposed: Change[] = []
  const reports = new Map<Change, ReportedChange>()
  for (const change of readyFirst(changes)) {
    const report = await previewOne(change, proposed, previewing)
    if (report.status === 'planned') proposed.push(change)
    reports.set(change, report)
  }
  return changes.map(change => reports.get(change)!)
}

/** Under the limit of open pull requests, drafts must not keep out what could be merged. */
export function readyFirst(changes: readonly Change[]): Change[] {
  return changes.toSorted((a, b) => Number(a.reasons.length > 0) - Number(b.reasons.length > 0))
}

async function previewOne(change: Change, earlier: readonly Change[], previewing: Previewing): Promise<ReportedChange> {
  const { repo, snapshot, privateRepos, settings, safe } = previewing
  const obstacle = change.skipped ?? findLeak(repo, change, privateRepos)
  if (obstacle !== undefined) return reportOf(change, skipped(obstacle))

  const projects = await findProjects(snapshot, change.files)
  const failures = await foreseenFailures(snapshot, change.files, projects)
  const waits = earlier.flatMap(other => doubtAboutSameEdit(change, other) ?? [])
  const doubts = [...failures.map(noteOf), ...waits]
  const reasons = failures.map(reasonOfFailure)
  if (safe && doubts[0]) return reportOf(change, { ...skipped(doubts[0]), reasons })

  const questions = [
    ...projects
      .filter(project => !failures.some(failure => failure.project === project))
      .map(
        ({ lockfile }) =>
          `Only the registry can say whether ${lockfile} can be refreshed. If not, this opens as a draft.`,
      ),
    ...change.steps.flatMap(({ expectedTag }) =>
      expectedTag
        ? [`Only ${expectedTag.url} can confirm the tag ${expectedTag.tags[0]}. If it does not, --open-prs skips this.`]
        : [],
    ),
    ...(earlier.length < settings.limit
      ? []
      : [
          `It waits for its turn under --open-prs, which keeps at most ${settings.limit} pull requests open in a repo.`,
        ]),
  ]
  const report = reportOf(change, {
    status: 'planned',
    draft: settings.draft || doubts.length > 0,
    notes: doubts,
    reasons,
  })
  return questions.length > 0 ? { ...report, questions } : report
}
