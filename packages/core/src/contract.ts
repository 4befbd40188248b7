// The JSON that the commands print and the API returns. This file imports nothing, because it ships as a type file.

export type Severity = 'error' | 'warning'

/**
 * What comes of a finding.
 * - `breaks`: something fails, is stale or is false, and the message says what.
 * - `differs`: true drift, with no consequence shown.
 * - `cosmetic`: nothing that is installed or run differs.
 */
export type Impact = 'breaks' | 'differs' | 'cosmetic'

/** A line of a file in a repo. The path is repo-relative, with `/`; lines count from 1. */
export interface Place {
  repo: string
  file: string
  line: number
}

/** Why a difference is only a warning, needs review, or is not edited. */
export interface ReportedReason {
  /** Names the guard. `fleet-drift explain <code>` describes it. */
  code: string
  message: string
}

/** One place that must change. */
export interface ReportedFinding extends Place {
  rule: string
  severity: Severity
  impact: Impact
  subject: string
  saw: string
  wanted: string
  message: string
  /** What to do, and why if that is not the usual. */
  fix: string
  /** Whether the command that `fix` names makes the edit. */
  fixable: boolean
  /** The strictest first. Empty if no guard objects. */
  reasons: ReportedReason[]
  /** Present when the step from `saw` to `wanted` crosses a major, or a minor of 0.x. */
  major?: true
  /** Where the wanted value comes from. */
  related: Place[]
  /** Why the wanted value won, for `fleet/*` rules. */
  why?: string
  /** The lines that differ, as the hunks of a unified diff. */
  diff?: string
}

export interface RepoStatus {
  name: string
  /** The source as it was given, without credentials. */
  source: string
  /** Null for a plain folder, a branch with no commit, and a repo that could not be read. */
  commit: string | null
  status: 'ok' | 'failed'
  error?: string
}

/** A manifest or a lockfile that the run knows of, and did not read. */
export interface UnreadFile {
  repo: string
  file: string
  why: string
}

export interface FindingsReport {
  schemaVersion: 1
  repos: RepoStatus[]
  findings: ReportedFinding[]
  unread: UnreadFile[]
}

/** What the number says: a choice, a promise to users, or a version that is kept on purpose. */
export type Role = 'pin' | 'floor' | 'held'

/** Where it counts: in what is shipped, or in an example, a benchmark or the like. */
export type Reach = 'product' | 'side'

/** Who may edit it: anyone, only the generator of its file, or only the repo that its file is copied from. */
export type Owner = 'person' | 'generator' | 'source'

export interface ReportedPin {
  subject: string
  value: string
  file: string
  line: number
  commit?: string
  role: Role
  reach: Reach
  owner: Owner
}

export interface PinsReport {
  schemaVersion: 1
  pins: ReportedPin[]
  /** The files that could not be read, so that a short list never passes as a whole one. */
  findings: ReportedFinding[]
  unread: UnreadFile[]
}

export type ChangeStatus =
  | 'planned'
  | 'written'
  | 'pushed'
  | 'opened'
  | 'updated'
  | 'unchanged'
  | 'closed'
  | 'skipped'
  | 'failed'

export interface ReportedChange {
  repo: string
  subjects: string[]
  branch: string
  title: string
  files: string[]
  status: ChangeStatus
  /** Present when one of its steps crosses a major, or a minor of 0.x. */
  major?: true
  /** Present when its pull request is a draft, or would be one. */
  draft?: true
  /** For `--write`: the lockfiles that it outdated, and that could not be refreshed. */
  stale?: string[]
  /** Why it is a draft, or is skipped. Empty if no guard objects. */
  reasons: ReportedReason[]
  /** For a change that was skipped, closed or failed: why, in words. */
  reason?: string
  /** The change as a unified diff. */
  diff?: string
  /** The pull request. */
  url?: string
  /** What a person still has to do or know. */
  notes?: string[]
  /** For a planned change: what only a host or a registry can answer, and may change what `--open-prs` does. */
  questions?: string[]
}

export interface SyncReport {
  schemaVersion: 1
  repos: RepoStatus[]
  changes: ReportedChange[]
  unread: UnreadFile[]
}
