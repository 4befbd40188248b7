import type { RepoStatus, UnreadFile } from './contract.ts'
import type { Finding } from './finding.ts'
import type { Rule } from './rule.ts'

export interface RepoOutcome extends RepoStatus {
  /** The repo's page on its host, such as `https://github.com/acme/api`. */
  webUrl?: string
  /** Whether its name must stay out of public places. */
  private?: boolean
}

/** A finding that an allow entry excuses. */
export interface AllowedFinding extends Finding {
  reason: string
}

/** What one repo holds of one subject that the fleet compares, whether or not it has drifted. */
export interface Holding {
  repo: string
  subject: string
  value: string
  file: string
  line: number
}

/** Everything that a `check` or an `audit` found out. Each output format is a view of this. */
export interface Outcome {
  command: 'check' | 'audit'
  repos: RepoOutcome[]
  /** In the order of `compareFindings`. */
  findings: Finding[]
  allowed: AllowedFinding[]
  /** How many files were read, by the name of their ecosystem. */
  read: Record<string, number>
  unread: UnreadFile[]
  /** One per repo and subject. Empty for `check`. It is a function because only the matrix needs it. */
  holdings(): Holding[]
  /** The rules that ran. */
  rules: Rule[]
}
