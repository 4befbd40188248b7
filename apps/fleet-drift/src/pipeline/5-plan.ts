// Stage 5: the edits that end one repo's findings.
import { applyConfig } from '@fleet-drift/config'
import { isSelected, UserError, type Finding, type Snapshot } from '@fleet-drift/core'
import {
  judgeBy,
  planFixes,
  planRepo,
  type ContentTarget,
  type Drift,
  type Fixes,
  type PlanContext,
  type PlanOptions,
  type RepoPlan,
} from '@fleet-drift/fleet'
import { inventoryOf, openRepo, type ListedRepo } from '@fleet-drift/inventory'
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
  const { subjects, fixes, group, mode, only, major, safe } = request
  const options = { subjects, fixes, group, safe, without, stacked: mode === 'write' }
  const context = contextFor(run, repo, only)
  const plan = async (): Promise<RepoPlan & { isRepeatable: boolean }> => ({
    ...(await planRepo(context, snapshot, options)),
    isRepeatable: context.isRepeatable(),
  })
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
    const context = contextFor(run, run.repos[0]!)
    // Catching up with the targets comes first: it decides what the rest of the repo must agree with.
    const caughtUp = await catchUp(run, context, workTree)
    const own =
      caughtUp.files.length > 0
        ? undefined
        : await planFixes(
            context,
            workTree,
            [...run.outcome.findings, ...consequences],
            run.request.subjects !== undefined,
          )
    const { findings, files } = own ?? caughtUp
    const refused = [...caughtUp.refused, ...(own?.refused ?? [])]
    const projects = await findProjects(workTree, files)
    if (!run.request.refresh) return { findings, files, refused, stale: projects, failures: [] }
    const { noteOf, refreshLockfiles } = await import('@fleet-drift/sync/lockfile')
    const refreshed = await refreshLockfiles(workTree, files, projects)
    const stale = refreshed.failures.filter(({ isConflict }) => !isConflict).map(({ project }) => project)
    return { findings, files: refreshed.files, refused, stale, failures: refreshed.failures.map(noteOf) }
  })
}

async function catchUp({ outcome, request }: JudgedRun, context: PlanContext, workTree: Snapshot): Promise<Fixes> {
  const isBehind = outcome.findings.some(
    ({ rule, fixable, severity }) => rule.startsWith('fleet/') && fixable && (severity === 'error' || request.subjects),
  )
  const { changes = [] } = isBehind
    ? await planRepo(context, workTree, { group: true, onlyWhole: true, subjects: request.subjects })
    : {}
  const made = changes.find(({ skipped }) => skipped === undefined)
  const refused = changes
    .filter(change => change !== made)
    .flatMap(({ findings, reasons: [reason] }) =>
      reason ? findings.map((finding): Fixes['refused'][number] => [finding, reason]) : [],
    )
  return { findings: made?.findings ?? [], files: made?.files ?? [], refused }
}

/** A change is tried by running every rule on the repo with that change made. */
export function contextFor(
  { request, decision, options, fleet, repos, member = '' }: DecidedRun,
  { spec: { name }, url }: ListedRepo,
  only?: string[],
): PlanContext & { isRepeatable(): boolean } {
  // The planner needs the pins even where there is no fleet to compare them with.
  const everything = { ...options, only: undefined, canonical: options.canonical ?? {} }
  const command = request.command === 'check' ? 'fix' : 'sync'
  const { driftsOf, inspectedDriftsOf, companionOf, sharedBy } = judgeBy(decision, everything.canonical, command)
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
  const isPrivate = (other: string): boolean => repos.some(repo => repo.spec.name === other && repo.private === true)
  let isRepeatable = true
  return {
    canonical: everything.canonical,
    isPrivate,
    isRepeatable: () => isRepeatable,
    async check(snapshot, base) {
      const opened = await openRepo(snapshot, ruleSet, everything, base)
      const repo = { ...(await inventoryOf(name, opened, ruleSet, everything)), url }
      isRepeatable &&= opened.repo.isRepeatable
      const reportedOf = (drifts: readonly Drift[]): Finding[] => {
        const compared = new Map([[name, [...drifts.map(({ finding }) => finding), ...conflicts]]])
        return applyConfig([repo], compared, scope).findings.filter(({ rule }) => rule.startsWith('fleet/'))
      }
      // Taken apart, so that a `version/*` error that an edit causes is not hidden behind a `fleet/*` finding.
      const own = applyConfig([repo], new Map(), scope).findings
      return {
        repo,
        opened: opened.repo,
        findings: [...own, ...reportedOf(driftsOf(repo))],
        // `sync` also proposes the edits that need review, which `--fix` leaves.
        fixable: own
          .filter(({ rule, edits }) => edits && isSelected(rule, only))
          .map(finding => ({ ...finding, fixable: true })),
        companion(subject) {
          const drift = companionOf(repo, subject)
          const { source, isUnlisted } = (drift?.target ?? {}) as Partial<ContentTarget>
          // No entry says that a private repo's file may be shown to all.
          if (!drift || (isUnlisted && isPrivate(source!.repo) && !isPrivate(name))) return undefined
          const finding = reportedOf([drift]).find(other => keyOf(other) === keyOf(drift.finding))
          return finding?.fixable ? { ...drift, finding } : undefined
        },
        async drifts(isWanted) {
          const drifts = await inspectedDriftsOf(repo, use => use(opened.repo), isWanted)
          const reported = new Map(reportedOf(drifts).map(finding => [keyOf(finding), finding]))
          return drifts.flatMap(drift => {
            const finding = reported.get(keyOf(drift.finding))
            return finding && isSelected(finding.rule, only) && concerns(member, finding) ? [{ ...drift, finding }] : []
          })
        },
      }
    },
  }
}
