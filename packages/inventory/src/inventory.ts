import { configIn, levelOf, type Config, type RepoFindings } from '@fleet-drift/config'
import {
  Repo,
  toFinding,
  unreadable,
  unreadableFinding,
  type AllowedFinding,
  type Base,
  type Finding,
  type Level,
  type RepoRule,
  type Rule,
  type RuleSet,
  type Settings,
  type Snapshot,
} from '@fleet-drift/core'
import type { CanonicalContent, FleetRepo } from '@fleet-drift/fleet'

/** What to do with each repo. Plain data: it is part of the cache key. */
export interface InventoryOptions {
  only?: string[]
  /** In place of the repo's own config. */
  config?: Config
  /** What an audit's config says for every repo. A repo's own `rules` overrule these. */
  shared?: Pick<Config, 'rules' | 'ignore' | 'side' | 'pins'>
  /** Present when the repo will be compared with others: its pins and copies are then collected. */
  canonical?: CanonicalContent
}

/** All that is learned from one repo. Plain data: it is cached, and shards hand it on. */
export interface Inventory extends FleetRepo, RepoFindings {
  /** The rules that `--only` asked for, and that lack the file they need. */
  idle?: string[]
}

export async function takeInventory(
  name: string,
  snapshot: Snapshot,
  ruleSet: RuleSet,
  options: InventoryOptions,
  base?: Base,
): Promise<Inventory> {
  const [config, selected] = await Promise.all([
    options.config ?? configIn(snapshot, ruleSet.all),
    ruleSet.load(options.only),
  ])
  const repo = new Repo(snapshot, settingsOf(config, options), base)
  const level = (rule: Rule): Level => levelOf(rule.id, config.rules, options.shared?.rules) ?? rule.severity
  const inventory: Inventory = {
    name,
    pins: [],
    copies: [],
    findings: [],
    listed: [],
    rules: config.rules,
    allow: config.allow,
    major: config.major,
  }

  const run = async (rule: RepoRule): Promise<(Finding | AllowedFinding)[]> => {
    const severity = level(rule)
    if (severity === 'off') return []
    const findings = (await rule.check(repo)).map(draft => toFinding(draft, rule.id, name, severity))
    if (findings.length === 0 || !rule.allowlist || !repo.isFile(`.github/${rule.allowlist}`)) return findings
    const reasonFor = await (await import('./allowlists.ts')).readAllowlist(repo, rule.allowlist)
    return findings.map(finding => ({ ...finding, reason: reasonFor(finding) }))
  }
  const collect = async (canonical: CanonicalContent): Promise<void> => {
    const [{ allPins, publishedBy }, { sharedIn }] = await Promise.all([
      import('@fleet-drift/pin-reader'),
      import('@fleet-drift/fleet'),
    ])
    const [pins, publishes] = await Promise.all([allPins(repo), publishedBy(repo)])
    Object.assign(inventory, await sharedIn(repo, name, canonical, pins), { publishes })
  }
  const [found] = await Promise.all([Promise.all(selected.map(run)), options.canonical && collect(options.canonical)])

  for (const finding of found.flat()) {
    if ('reason' in finding && finding.reason) inventory.listed.push(finding)
    else inventory.findings.push(finding)
  }
  const idle = options.only ? selected.filter(({ needs }) => needs && !needs.some(file => repo.isFile(file))) : []
  if (idle.length > 0) inventory.idle = idle.map(({ id }) => id)
  const severity = level(unreadable)
  if (severity !== 'off') {
    for (const fault of repo.faults.values())
      inventory.findings.push(
        toFinding(unreadableFinding(fault, repo.advisoryFiles.has(fault.file)), unreadable.id, name, severity),
      )
  }
  return inventory
}

function settingsOf(config: Config, { shared }: InventoryOptions): Settings {
  return {
    ...config,
    ignore: [...(config.ignore ?? []), ...(shared?.ignore ?? [])],
    side: [...(shared?.side ?? []), ...(config.side ?? [])],
    pins: [...(config.pins ?? []), ...(shared?.pins ?? [])],
  }
}
