import type { Change, Finding, Reason, ReportedChange } from '@fleet-drift/core'
import type { GitHub } from '@fleet-drift/github'
import type { Scope } from './scope.ts'
import type { TagChecker } from './upstream-tags.ts'

export interface Plan {
  changes: Change[]
  /** The `fleet/*` and `input/*` findings of that snapshot, of any severity. */
  findings: Finding[]
}

/** A repo of the fleet, as far as carrying out a plan needs to know it. */
export interface Destination {
  name: string
  /** Its remote: a URL, or the path of a bare repo. */
  url?: string
  private: boolean
  /** Present if GitHub's API knows the repo. */
  hosted?: { fullName: string; archived: boolean }
}

export interface PullRequestSettings {
  labels: readonly string[]
  reviewers: readonly string[]
  draft: boolean
  autoMerge: boolean
  /** Open pull requests per repo. */
  limit: number
}

/** What the repos of one `--push` or `--open-prs` share. */
export interface PushRun {
  github: GitHub
  privateRepos: readonly Destination[]
  scope: Scope
  signed: boolean
  /** As `--safe`. */
  safe?: boolean
  /** The page of a line in one of the run's repos. */
  lineUrl(repo: string, at: { file: string; line: number }): string | undefined
  /** Absent for `--push`. */
  pullRequests?: { settings: PullRequestSettings; checkTag: TagChecker }
}

/** What became of one change. */
export type Result = Pick<ReportedChange, 'status' | 'reason' | 'url' | 'notes' | 'stale'> & {
  files?: string[]
  draft?: boolean
  /** The objections that came up only when it was carried out. */
  reasons?: Reason[]
}

export function skipped(reason: string, url?: string): Result {
  return { status: 'skipped', reason, url }
}
