import {
  allows,
  closeOverTies,
  compareFindings,
  hasExpired,
  matchesName,
  noMajor,
  reasonOf,
  selectsRule,
  toFinding,
  unusedAllow,
  unusedAllowFinding,
  withReason,
  type AllowedFinding,
  type AllowEntry,
  type Finding,
  type Level,
  type Rule,
} from '@fleet-drift/core'
import { levelOf, type Config } from './config.ts'

/** What was found in one repo, and what its own config says of that. */
export interface RepoFindings extends Pick<Config, 'rules' | 'allow' | 'major' | 'failOn'> {
  name: string
  /** Before `allow`, whose entries can expire while this lies in the cache. */
  findings: Finding[]
  /** Excused by the repo's allowlist files. */
  listed: AllowedFinding[]
}

export interface Reported {
  findings: Finding[]
  allowed: AllowedFinding[]
}

export interface RunScope<T> {
  /** Every rule that there is. */
  known: readonly Rule[]
  /** The rules that ran. */
  rules: readonly Rule[]
  /** Other subjects are left out. */
  wants?: (subject: string) => boolean
  /** False for `--no-major`. */
  major?: boolean
  /** What a repo's findings owe to the content that it shares with others. */
  sharedBy?: (repo: T) => { isCopied(finding: Finding): boolean; softened(finding: Finding): Finding }
  /** An audit's config, and the name that findings on it carry as their repo. */
  audit?: { config: Config; name: string; isWhole: boolean }
}

/** Turns what was found into what is reported: severities, `allow`, ties, one finding per place, majors, and unused entries. */
export function applyConfig<T extends RepoFindings>(
  repos: readonly T[],
  fleetFindings: ReadonlyMap<string, Finding[]>,
  scope: RunScope<T>,
): Reported {
  const { audit, wants } = scope
  const now = new Date()
  const ran = new Set(scope.rules.map(({ id }) => id))
  const isWanted = ({ rule, subject }: Finding): boolean => !wants || rule.startsWith('input/') || wants(subject)
  const used = new Set<AllowEntry>()
  const allowed: AllowedFinding[] = []

  const applyToRepo = (repo: T): Finding[] => {
    const own = ownEntries(repo, audit?.config)
    const entries = [...own, ...(audit?.config.allow ?? [])].filter(entry => !hasExpired(entry, now))
    const level = (id: string): Level | undefined => levelOf(id, repo.rules, audit?.config.rules)
    const compared = (fleetFindings.get(repo.name) ?? [])
      .filter(({ rule }) => ran.has(rule) && level(rule) !== 'off')
      .map((finding): Finding => (level(finding.rule) === 'warning' ? { ...finding, severity: 'warning' } : finding))
    const excuseFor = (finding: Finding): AllowEntry | undefined => {
      const excuses = entries.filter(entry => allows(entry, finding))
      for (const entry of excuses) used.add(entry)
      return excuses[0]
    }
    const shared = scope.sharedBy?.(repo)
    const found = [...repo.findings, ...compared].filter(isWanted).map(finding => shared?.softened(finding) ?? finding)
    const whyKept = (finding: Finding): string | undefined =>
      excuseFor(finding)
        ? 'an `allow` entry keeps it where it is'
        : shared?.isCopied(finding)
          ? 'its file is a copy, which only its source may change'
          : undefined
    const open = closeOverTies(found, whyKept).filter(finding => {
      const excuse = excuseFor(finding)
      if (shared?.isCopied(finding)) return false
      if (excuse) allowed.push({ ...finding, reason: excuse.reason })
      return !excuse
    })
    for (const finding of repo.listed) if (isWanted(finding)) allowed.push(finding)
    const idle = own.filter(
      entry => entry.repo === undefined || matchesName(entry.repo, repo.name) || hasExpired(entry, now),
    )
    const majorOff =
      scope.major === false ? '--no-major' : (repo.major ?? audit?.config.major) === false && '`major: false`'
    const placed = onePerPlace(open.map(finding => withStatedRule(finding, level(finding.rule)))).map(finding =>
      majorOff ? withoutMajor(finding, majorOff) : finding,
    )
    return [...placed, ...unused(idle, repo.name, level, true)]
  }

  const unused = (
    entries: AllowEntry[],
    repo: string,
    level: (id: string) => Level | undefined,
    judgeable: boolean,
  ): Finding[] => {
    const severity = level(unusedAllow.id) ?? unusedAllow.severity
    const didRun = (entry: AllowEntry): boolean =>
      scope.known.every(({ id }) => ran.has(id) || !couldBeFor(entry, id)) &&
      (!wants || (entry.subject !== undefined && wants(entry.subject)))
    if (severity === 'off') return []
    return entries
      .filter(
        entry =>
          hasExpired(entry, now) ||
          (judgeable && !used.has(entry) && didRun(entry) && (!entry.rule || level(entry.rule) !== 'off')),
      )
      .map(entry => toFinding(unusedAllowFinding(entry, hasExpired(entry, now)), unusedAllow, repo, severity))
  }

  const findings = repos.flatMap(applyToRepo)
  if (audit) {
    const isPresent = ({ repo }: AllowEntry): boolean =>
      repo === undefined || repos.some(({ name }) => matchesName(repo, name))
    const entries = (audit.config.allow ?? []).filter(entry => isPresent(entry) || hasExpired(entry, now))
    findings.push(...unused(entries, audit.name, id => levelOf(id, audit.config.rules), audit.isWhole))
  }
  return { findings: findings.sort(compareFindings), allowed: allowed.sort(compareFindings) }
}

/** The audit's config may also be the own config of one of its repos. Its entries count once. */
function ownEntries({ allow = [] }: RepoFindings, audit: Config | undefined): AllowEntry[] {
  return allow.length > 0 && JSON.stringify(allow) === JSON.stringify(audit?.allow) ? [] : allow
}

/** An entry that names no rule could be for the fleet only if the fleet compares its kind of subject. */
function couldBeFor({ rule, subject = '' }: AllowEntry, id: string): boolean {
  if (rule !== undefined) return selectsRule(rule, id)
  if (id === 'cascade/version-bump') return subject.startsWith('cache:')
  return !id.startsWith('fleet/') || !/^(?:path|cache|pattern):/.test(subject)
}

/** A rule that the config makes an error is one that the repo has stated itself. */
function withStatedRule(finding: Finding, level: Level | undefined): Finding {
  const isStated = level === 'error' && finding.severity === 'error' && finding.breaks === undefined
  return isStated ? { ...finding, breaks: `The config requires ${finding.rule} to hold.` } : finding
}

/**
 * A `fleet/*` finding replaces a `version/*` one, and takes over what that breaks. A warning never replaces an error,
 * since a repo's own mismatch has its own fix.
 */
function onePerPlace(findings: Finding[]): Finding[] {
  const placeOf = ({ file, line, subject }: Finding): string => `${line} ${subject} ${file}`
  const compared = new Map(
    findings.filter(({ rule }) => rule.startsWith('fleet/')).map(finding => [placeOf(finding), finding]),
  )
  if (compared.size === 0) return findings
  const inherited = new Map<Finding, string>()
  const kept = findings.filter(finding => {
    const other = finding.rule.startsWith('version/') ? compared.get(placeOf(finding)) : undefined
    if (!other || (finding.severity === 'error' && other.severity === 'warning')) return true
    if (finding.breaks !== undefined) inherited.set(other, finding.breaks)
    return false
  })
  return kept.map(finding => (inherited.has(finding) ? { ...finding, breaks: inherited.get(finding) } : finding))
}

function withoutMajor(finding: Finding, setting: string): Finding {
  const isMajor = finding.major || finding.ties?.some(({ major }) => major)
  if (!finding.edits || !isMajor) return finding
  return withReason(finding, reasonOf(noMajor, `${setting} leaves each major step to a person`))
}
