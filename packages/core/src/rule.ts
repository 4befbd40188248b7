import type { Severity } from './contract.ts'
import type { Draft } from './finding.ts'
import type { Repo } from './repo.ts'

/**
 * A small repo that breaks a rule, as text by path, and the files that differ once it is mended (null: deleted).
 * A gitlink is written as git shows it, `Subproject commit <id>`. For `fleet/*` rules, each top folder is a repo.
 */
export interface Example {
  bad: Record<string, string>
  good: Record<string, string | null>
  /** For a rule that needs `--base`: the files that differ at the base. */
  base?: Record<string, string>
}

/** `explain`, the rule reference and SARIF metadata are all made from these objects. */
export interface Rule {
  id: string
  severity: Severity
  /** The rule, as one sentence. */
  summary: string
  /** What goes wrong when it is broken. */
  why: string
  /** How it is mended, and how much of that is automatic. */
  fix: string
  example: Example
  /** The name of a YAML list under `.github/` whose entries excuse this rule's findings by their `allowKeys`. */
  allowlist?: string
}

/** A rule that judges one repo. */
export interface RepoRule extends Rule {
  check(repo: Repo): Promise<Draft[]>
}
