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
import type { Coverage } from '@fleet-drift/pin-reader'
import { hashOf } from '@fleet-drift/snapshot'
import { EarlierRun, type Found, type RecordStore, type Result } from './earlier-run.ts'

/** What to do with each repo. Plain data: it is part of the cache key. */
export interface InventoryOptions {
  only?: string[]
  /** In place of the repo's own config. */
  config?: Config
  /** What an audit's config says for every repo. A repo's own `rules` and `major` overrule these. */
  shared?: Pick<Config, 'rules' | 'ignore' | 'side' | 'pins' | 'major'>
  /** Present when the repo will be compared with others: its pins and copies are then collected. */
  canonical?: CanonicalContent
}

/** All that is learned from one repo. Plain data: it is cached, and shards hand it on. */
export interface Inventory extends FleetRepo, RepoFindings {
  /** Absent if no rule of the run reads pins, and in an inventory file from before version 3. */
  coverage?: Coverage
  /** The rules that `--only` asked for, and that lack the file they need. */
  idle?: string[]
  /** A file was refused for a reason that the next run may not meet. */
  unrepeatable?: true
}

/** The name under which a run's record keeps the coverage, as it does each rule's findings. */
const COVERAGE = 'coverage'

/** A snapshot with the config that its rules run under. */
export interface OpenedRepo {
  repo: Repo
  config: Config
}

export async function openRepo(
  snapshot: Snapshot,
  ruleSet: RuleSet,
  options: InventoryOptions,
  base?: Base,
): Promise<OpenedRepo> {
  const config = options.config ?? (await configIn(snapshot, ruleSet.all))
  return { repo: new Repo(snapshot, settingsOf(config, options), base), config }
}

/** @param store Where the last run's record is, and this one's goes. */
export async function takeInventory(
  name: string,
  snapshot: Snapshot,
  ruleSet: RuleSet,
  options: InventoryOptions,
  base?: Base,
  store?: RecordStore,
): Promise<Inventory> {
  const opened = await openRepo(snapshot, ruleSet, options, base)
  const setting = hashOf(JSON.stringify([name, opened.config, options, !base]))
  return inventoryOf(name, opened, ruleSet, options, store && new EarlierRun(opened.repo, snapshot, store, setting))
}

export async function inventoryOf(
  name: string,
  { repo, config }: OpenedRepo,
  ruleSet: RuleSet,
  options: InventoryOptions,
  earlier?: EarlierRun,
): Promise<Inventory> {
  await earlier?.recall()
  const known = earlier?.ruleIds?.filter(id => id !== COVERAGE)
  const due = known?.filter(id => !earlier!.reused.has(id))
  const selected = due?.length === 0 ? [] : await ruleSet.load(due ?? options.only)
  const ruleIds = known ?? selected.map(({ id }) => id)
  const readsPins = options.canonical !== undefined || ruleIds.some(id => id.startsWith('version/'))
  const isCoverageDue = readsPins && !earlier?.reused.has(COVERAGE)
  if (selected.length > 0 || isCoverageDue) earlier?.restoreSummaries()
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
    failOn: config.failOn,
  }

  const run = async (rule: RepoRule, view: Repo): Promise<Found> => {
    const severity = level(rule)
    if (severity === 'off') return []
    const findings = (await rule.check(view)).map(draft => toFinding(draft, rule, name, severity))
    if (findings.length === 0 || !rule.allowlist || !view.isFile(`.github/${rule.allowlist}`)) return findings
    const reasonFor = await (await import('./allowlists.ts')).readAllowlist(view, rule.allowlist)
    return findings.map(finding => ({ ...finding, reason: reasonFor(finding) }))
  }
  const traced = async (id: string, work: (view: Repo) => Promise<Found>): Promise<[string, Result]> => {
    const view = new Repo(repo)
    return [id, { found: await work(view), trace: view.trace }]
  }
  const runs = selected.map(rule => traced(rule.id, view => run(rule, view)))
  if (isCoverageDue)
    runs.push(traced(COVERAGE, async view => [await (await import('@fleet-drift/pin-reader')).coverageOf(view)]))
  const collect = async (canonical: CanonicalContent): Promise<void> => {
    const [{ allPins, publishedBy }, { sharedIn }] = await Promise.all([
      import('@fleet-drift/pin-reader'),
      import('@fleet-drift/fleet'),
    ])
    const [pins, publishes] = await Promise.all([allPins(repo), publishedBy(repo)])
    Object.assign(inventory, await sharedIn(repo, name, canonical, pins), { publishes })
  }
  const [ran] = await Promise.all([Promise.all(runs), options.canonical && collect(options.canonical)])
  const fresh = new Map(ran)
  earlier?.restoreFaults()
  // What collecting reads is not traced, so a fault may be its own.
  earlier?.save(readsPins ? [...ruleIds, COVERAGE] : ruleIds, fresh, repo.isRepeatable && !options.canonical)
  if (!repo.isRepeatable) inventory.unrepeatable = true

  const foundBy = (id: string): Found => (fresh.get(id) ?? earlier!.reused.get(id)!).found
  if (readsPins) inventory.coverage = foundBy(COVERAGE)[0] as Coverage
  for (const finding of ruleIds.flatMap(foundBy) as (Finding | AllowedFinding)[]) {
    if ('reason' in finding && finding.reason) inventory.listed.push(finding)
    else inventory.findings.push(finding)
  }
  const idle = options.only
    ? ruleSet.all.filter(({ id, needs }) => needs && ruleIds.includes(id) && !needs.some(file => repo.isFile(file)))
    : []
  if (idle.length > 0) inventory.idle = idle.map(({ id }) => id)
  const severity = level(unreadable)
  if (severity !== 'off') {
    for (const fault of repo.faults.values())
      inventory.findings.push(
        toFinding(unreadableFinding(fault, repo.isAdvisory(fault.file)), unreadable, name, severity),
      )
  }
  return inventory
}

function settingsOf(config: Config, { shared }: InventoryOptions): Settings {
  return {
    ...config,
    major: config.major ?? shared?.major,
    ignore: [...(config.ignore ?? []), ...(shared?.ignore ?? [])],
    side: [...(shared?.side ?? []), ...(config.side ?? [])],
    pins: [...(config.pins ?? []), ...(shared?.pins ?? [])],
  }
}
