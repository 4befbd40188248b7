import type { Severity } from './contract.ts'
import type { Draft } from './finding.ts'
import { matchesName } from './glob.ts'
import type { Repo } from './repo.ts'
import { nearest } from './words.ts'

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
  /** For a rule of which every error breaks something: the sentence that says what. */
  breaks?: string
  /** How it is mended, and how much of that is automatic. */
  fix: string
  example: Example
  /** The name of a YAML list under `.github/` whose entries excuse this rule's findings by their `allowKeys`. */
  allowlist?: string
  /** It checks nothing in a repo that has none of these files. */
  needs?: readonly string[]
}

/** A rule that judges one repo. */
export interface RepoRule extends Rule {
  check(repo: Repo): Promise<Draft[]>
}

/** A selector is a rule's id, its group, or a pattern. */
export function selectsRule(selector: string, id: string): boolean {
  return matchesName(selector, id) || id.startsWith(`${selector}/`)
}

/** Whether `--only` leaves a rule. */
export function isSelected(id: string, only: readonly string[] | undefined): boolean {
  return !only || only.some(selector => selectsRule(selector, id))
}

/** The rest of a sentence about a selector that selects none of the rules. */
export function unknownRule(selector: string, rules: readonly Rule[]): string {
  const ids = rules.map(({ id }) => id)
  const guess = ids.find(id => id.endsWith(`/${selector}`)) ?? nearest(selector, [...ids, ...ids.map(groupOf)])
  return `names "${selector}", which is no rule or group. ${guess ? `Write "${guess}".` : 'Run `fleet-drift explain` for the list.'}`
}

export function groupOf(id: string): string {
  return id.slice(0, id.indexOf('/'))
}

/** The rules that the product has. Their code is loaded only when it is about to run. */
export interface RuleSet {
  all: readonly Rule[]
  /** The rules that judge one repo, and that `--only` leaves. */
  load(only: readonly string[] | undefined): Promise<RepoRule[]>
}
