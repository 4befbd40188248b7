// Stage 5: the edits that end one repo's findings.
import { applyConfig } from '@fleet-drift/config'
import { isSelected, UserError, type Finding, type Snapshot } from '@fleet-drift/core'
import {
  hasOpenTie,
  judgeBy,
  peersIn,
  planFixes,
  planRepo,
  withPeers,
  type Fixes,
  type Peers,
  type PlanContext,
  type PlanOptions,
  type RepoPlan,
} from '@fleet-drift/fleet'
import { takeInventory, type ListedRepo } from '@fleet-drift/inventory'
import { withSource } from '@fleet-drift/snapshot'
import { ruleSet } from '../rules.ts'
import { cachedPlan } from './plan-cache.ts'
import type { DecidedRun, FixRound, JudgedRun, SyncRequest } from './run.ts'
import { concerns } from './workspace-around.ts'

/** What `sync` would change in a repo, if it held this snapshot. */
export async function planSync(
  run: DecidedRun,
  request: SyncRequest,
  repo: ListedRepo,
  snapshot: Snapshot,
  without?: PlanOptions['without'],
): Promise<RepoPlan> {
  const { subjects, fixes, group, mode, only, major } = request
  const options = { subjects, fixes, group, without, stacked: mode === 'write' }
  const plan = (): Promise<RepoPlan> => planRepo(contextFor(run, repo, only), snapshot, options)
  const { changes, findings } = await cachedPlan(run, [repo.spec.name, repo.url, only, major, options], snapshot, plan)
  const titlePattern = run.fleet?.config.fleet?.pullRequests?.title
  return { findings, changes: changes.map(change => ({ ...change, titlePattern })) }
}

/** One round of `--fix`: the run's findings, and the `consequences` of earlier rounds. */
export function planFix(run: JudgedRun, consequences: readonly Finding[]): Promise<FixRound> {
  const { spec } = run.repos[0]!
  return withSource(spec, undefined, async ({ workTree }) => {
    if (!workTree) {
      throw new UserError(
        `--fix edits a work tree, and ${spec.source} is read from a commit. Give the folder of a checkout, with no #ref.`,
      )
    }
    const { findProjects } = await import('@fleet-drift/sync/work-tree')
    const fixes =
      (await catchUp(run, workTree)) ?? (await planFixes(workTree, [...run.outcome.findings, ...consequences]))
    return { ...fixes, stale: await findProjects(workTree, fixes.files) }
  })
}

/** Catching up with the targets comes first: it decides what the rest of the repo must agree with. */
async function catchUp(run: JudgedRun, workTree: Snapshot): Promise<Fixes | undefined> {
  const { outcome, request, repos } = run
  const behind = outcome.findings.filter(
    ({ rule, fixable, severity }) => rule.startsWith('fleet/') && fixable && (severity === 'error' || request.subjects),
  )
  if (behind.length === 0) return undefined
  const { changes } = await planRepo(contextFor(run, repos[0]!), workTree, { group: true, subjects: request.subjects })
  const made = changes.find(({ skipped }) => skipped === undefined)
  const failed = changes.filter(({ subjects }) => behind.some(({ subject }) => subjects.includes(subject)))
  if (!made) for (const change of failed) request.note?.(`Left ${change.subjects.join(', ')} alone. ${change.skipped}`)
  return made
}

/** A change is tried by running every rule on the repo with that change made. */
export function contextFor(
  { request, decision, options, fleet, repos, member = '' }: DecidedRun,
  { spec: { name }, url }: ListedRepo,
  only?: string[],
): PlanContext {
  const canonical = options.canonical!
  const { driftsOf, sharedBy } = judgeBy(decision, canonical)
  const conflicts = decision.conflicts.filter(({ repo }) => repo === name)
  const scope = {
    known: ruleSet.all,
    rules: ruleSet.all,
    major: request.major,
    sharedBy,
    audit: { config: fleet?.config ?? {}, name, isWhole: false },
  }
  const keyOf = ({ rule, file, line, subject, saw }: Finding): string =>
    JSON.stringify([rule, file, line, subject, saw])
  let peers: Peers | undefined
  return {
    canonical,
    isPrivate: other => repos.some(repo => repo.spec.name === other && repo.private === true),
    async check(snapshot, base) {
      const repo = { ...(await takeInventory(name, snapshot, ruleSet, { ...options, only: undefined }, base)), url }
      const found = driftsOf(repo)
      // A lockfile is large, so only a plan asks it who is whose peer.
      if ([...found.map(({ finding }) => finding), ...repo.findings].some(hasOpenTie)) peers ??= await peersIn(snapshot)
      const all = found.map(drift => ({ ...drift, finding: withPeers(drift.finding, peers) }))
      repo.findings = repo.findings.map(finding => withPeers(finding, peers))
      const compared = new Map([[name, [...all.map(({ finding }) => finding), ...conflicts]]])
      // Taken apart, so that a `version/*` error that an edit causes is not hidden behind a `fleet/*` finding.
      const own = applyConfig([repo], new Map(), scope).findings
      const ofFleet = applyConfig([repo], compared, scope).findings.filter(({ rule }) => rule.startsWith('fleet/'))
      const reported = new Map(ofFleet.map(finding => [keyOf(finding), finding]))
      const drifts = all.flatMap(drift => {
        const finding = reported.get(keyOf(drift.finding))
        if (!finding || !isSelected(finding.rule, only) || !concerns(member, finding)) return []
        return [{ ...drift, finding }]
      })
      const fixable = own.filter(({ rule, edits }) => edits && isSelected(rule, only))
      return { repo, findings: [...own, ...ofFleet], drifts, fixable }
    },
  }
}
