// Stage 4: what is reported, once each repo is measured against the targets and the config has had its say.
import { applyConfig, type Reported } from '@fleet-drift/config'
import {
  addedFindings,
  groupBy,
  groupOf,
  nearest,
  subjectFilter,
  UserError,
  webUrlOf,
  type Finding,
  type Outcome,
  type RepoOutcome,
} from '@fleet-drift/core'
import type { Drift } from '@fleet-drift/fleet'
import { withFilesOf, type Inventory, type ListedRepo } from '@fleet-drift/inventory'
import { ruleSet } from '../rules.ts'
import { coverageOf } from './coverage.ts'
import { isPartial, readingOf, type DecidedRun, type JudgedRun } from './run.ts'
import { concerns } from './workspace-around.ts'

export async function judge(run: DecidedRun): Promise<JudgedRun> {
  const { request, repos, rules, fleet, decision, options } = run
  // A check with no targets compares nothing, and need not load the code for it.
  const comparing = options.canonical && (await import('@fleet-drift/fleet'))
  const judging = comparing?.judgeBy(decision, options.canonical!, fleet ? 'sync' : 'fix')
  const driftsOf = (inventory: Inventory): Drift[] => judging?.driftsOf(inventory) ?? []
  const wants = subjectFilter(request.subjects)
  const isWhole = !isPartial(request) && repos.every(({ error }) => error === undefined)
  const isShown = (finding: Finding): boolean => concerns(run.member ?? '', finding)
  const reportOn = (inventories: Inventory[], drifts: Drift[] = inventories.flatMap(driftsOf)): Reported => {
    const drifted = drifts.map(({ finding }) => finding)
    const compared = groupBy([...drifted, ...decision.conflicts], ({ repo }) => repo)
    const { findings, allowed } = applyConfig(inventories, compared, {
      known: ruleSet.all,
      rules,
      wants,
      sharedBy: judging?.sharedBy,
      major: request.major,
      audit: fleet && { ...fleet, isWhole },
    })
    return { findings: findings.filter(isShown), allowed: allowed.filter(isShown) }
  }

  const inventories = repos.flatMap(({ inventory }) => inventory ?? [])
  // A gate has its one repo at hand, so every guard can have its say. An audit leaves those that read files to the plan.
  const inspected =
    !fleet && inventories[0]
      ? await judging?.inspectedDriftsOf(
          inventories[0],
          use => withFilesOf(repos[0]!, readingOf(run), use),
          wants ?? (() => true),
        )
      : undefined
  const { findings, allowed } = reportOn(inventories, inspected)
  const before = request.newOnly
    ? reportOn(repos.flatMap(({ baseInventory }) => baseInventory ?? [])).findings
    : undefined
  if (isWhole && request.subjects) refuseUnknownSubjects(inventories, request.subjects)
  noteIdleRules(run, inventories)
  const outcome: Outcome = {
    command: fleet ? 'audit' : 'check',
    repos: repos.map(outcomeOf),
    findings: before ? addedFindings(before, findings) : findings,
    allowed,
    ...coverageOf(inventories, run.member),
    rules,
    holdings: () =>
      fleet ? inventories.flatMap(comparing!.holdingsOf).filter(({ subject }) => wants?.(subject) ?? true) : [],
  }
  return { ...run, outcome }
}

export function outcomeOf({ spec, commit, error, url, private: isPrivate }: ListedRepo): RepoOutcome {
  const status = error === undefined ? 'ok' : 'failed'
  return { name: spec.name, source: spec.source, commit, status, error, webUrl: webUrlOf(url), private: isPrivate }
}

/** Rules that were asked for, and had nothing to check in any repo, must not pass in silence. */
function noteIdleRules({ request, rules }: DecidedRun, inventories: readonly Inventory[]): void {
  const idle = rules.filter(
    ({ id }) => inventories.length > 0 && inventories.every(inventory => inventory.idle?.includes(id)),
  )
  for (const [files, same] of groupBy(idle, ({ needs }) => needs!.join(' or ')))
    request.note?.(
      `${same.length > 1 ? `The ${groupOf(same[0]!.id)} rules` : same[0]!.id} checked nothing: there is no ${files}.`,
    )
}

/** A slip in `--subject` would otherwise pass as clean. */
function refuseUnknownSubjects(inventories: readonly Inventory[], patterns: readonly string[]): void {
  const subjects = new Set<string>()
  for (const { pins, copies, findings } of inventories) {
    for (const { subject } of [...pins, ...copies, ...findings]) subjects.add(subject)
  }
  for (const pattern of patterns) {
    if (/\*|^(?:path|cache|pattern):/.test(pattern) || [...subjects].some(subjectFilter([pattern])!)) continue
    const guess = nearest(pattern, subjects)
    throw new UserError(
      `--subject names "${pattern}", which no repo has. ${guess ? `Write "${guess}".` : 'Run `fleet-drift pins` to see the subjects of a repo.'}`,
    )
  }
}
