import { Repo, toFinding, unreadable, unreadableFinding } from '@fleet-drift/core'
import type { AllowedFinding, Base, Finding, RepoRule, Rule, Snapshot } from '@fleet-drift/core'
import type { Canon, Member } from '@fleet-drift/fleet'
import { configIn, levelOf, type Config } from '../config/config.ts'
import { repoRules } from '../rules.ts'

/** What to do with each repo. Plain data: it is part of the cache key. */
export interface Brief {
  only?: string[]
  /** In place of the repo's own config. */
  config?: Config
  /** What an audit's config says for every repo. A repo's own `rules` overrule these. */
  shared?: Pick<Config, 'rules' | 'ignore'>
  /** Present when the repo will be compared with others: its pins and copies are then collected. */
  canon?: Canon
}

/** All that is learned from one repo. Plain data: it is cached, and shards hand it on. */
export interface Inventory extends Member, Pick<Config, 'rules' | 'allow'> {
  /** Before `allow`, whose entries can expire while this lies in the cache. */
  findings: Finding[]
  /** Excused by the repo's allowlist files. */
  listed: AllowedFinding[]
}

export async function examine(name: string, snapshot: Snapshot, brief: Brief, base?: Base): Promise<Inventory> {
  const [config, selected] = await Promise.all([brief.config ?? configIn(snapshot), repoRules(brief.only)])
  const repo = new Repo(
    snapshot,
    { ...config, ignore: [...(config.ignore ?? []), ...(brief.shared?.ignore ?? [])] },
    base,
  )
  const level = (rule: Rule): ReturnType<typeof levelOf> =>
    levelOf(rule.id, config.rules, brief.shared?.rules) ?? rule.severity
  const inventory: Inventory = {
    name,
    pins: [],
    copies: [],
    findings: [],
    listed: [],
    rules: config.rules,
    allow: config.allow,
  }

  const run = async (rule: RepoRule): Promise<(Finding | AllowedFinding)[]> => {
    const severity = level(rule)!
    if (severity === 'off') return []
    const findings = (await rule.check(repo)).map(draft => toFinding(draft, rule.id, name, severity))
    if (findings.length === 0 || !rule.allowlist || !repo.isFile(`.github/${rule.allowlist}`)) return findings
    const reasonFor = await (await import('./allowlists.ts')).readAllowlist(repo, rule.allowlist)
    return findings.map(finding => ({ ...finding, reason: reasonFor(finding) }))
  }
  const collect = async (canon: Canon): Promise<void> => {
    const [{ allPins }, { copiesOf }] = await Promise.all([
      import('@fleet-drift/pin-reader'),
      import('@fleet-drift/fleet'),
    ])
    ;[inventory.pins, inventory.copies] = await Promise.all([allPins(repo), copiesOf(repo, name, canon)])
  }
  const [found] = await Promise.all([Promise.all(selected.map(run)), brief.canon && collect(brief.canon)])

  for (const finding of found.flat()) {
    if ('reason' in finding && finding.reason) inventory.listed.push(finding)
    else inventory.findings.push(finding)
  }
  const severity = level(unreadable)!
  if (severity !== 'off') {
    for (const fault of repo.faults.values())
      inventory.findings.push(toFinding(unreadableFinding(fault), unreadable.id, name, severity))
  }
  return inventory
}
