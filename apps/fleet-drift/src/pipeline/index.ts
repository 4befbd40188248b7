// The one way through the product: list, read, decide and judge; then, for what edits, plan and apply.
import { existsSync } from 'node:fs'
import { addedFindings, identityOf, withReason, type Finding, type SyncReport } from '@fleet-drift/core'
import { list } from './1-list.ts'
import { read } from './2-read.ts'
import { decide } from './3-decide.ts'
import { judge, outcomeOf } from './4-judge.ts'
import { coverageOf } from './coverage.ts'
import type { FixRound, JudgedRun, Request, Run, SyncRequest } from './run.ts'

// One fix can call for another: a version bump for a mended file, say.
const MAX_FIX_ROUNDS = 8

/** `check` and `audit`. */
export async function inspect(request: Request): Promise<JudgedRun> {
  return upToJudging(await list(request))
}

/** `check --fix`: fixes what can be fixed, and checks again. The outcome is what remains. */
export async function fix(request: Request): Promise<{ run: JudgedRun; rounds: FixRound[] }> {
  const [listed, { planFix }, { finishInterruptedWrite, writeWorkTree }] = await Promise.all([
    list(request),
    import('./5-plan.ts'),
    import('@fleet-drift/sync/work-tree'),
  ])
  const { location: folder, ref } = listed.repos[0]!.spec
  if (ref === undefined && existsSync(folder)) await finishInterruptedWrite(folder)
  const rounds: FixRound[] = []
  let before: Finding[] | undefined
  for (;;) {
    const decided = await decide(await read(listed))
    const run = await judge(decided)
    if (!run.repos[0]!.inventory || rounds.length === MAX_FIX_ROUNDS) return { run, rounds }
    // What an earlier round made necessary belongs to its change, whatever its subject.
    const all = request.subjects
      ? (await judge({ ...decided, request: { ...request, subjects: undefined } })).outcome.findings
      : []
    const round = await planFix(run, addedFindings((before ??= all), all))
    if (round.files.length === 0) return { run: withRefusals(run, round), rounds }
    await writeWorkTree(folder, round.files)
    rounds.push(round)
  }
}

/** A finding whose edit was tried and not made must not go on advising `--fix`. */
function withRefusals(run: JudgedRun, { refused }: FixRound): JudgedRun {
  const reasons = new Map(refused.map(([finding, reason]) => [identityOf(finding), reason]))
  const findings = run.outcome.findings.map(finding => {
    const reason = finding.fixable ? reasons.get(identityOf(finding)) : undefined
    return reason ? withReason(finding, reason) : finding
  })
  return { ...run, outcome: { ...run.outcome, findings } }
}

export async function sync(request: SyncRequest): Promise<{ run: JudgedRun; report: SyncReport }> {
  const [listed, { apply, finishWrites }] = await Promise.all([list(request), import('./6-apply.ts')])
  // Half of a change can look like none, so a write that was killed is finished before anything is read.
  const run = await upToJudging(request.mode === 'write' ? await finishWrites(listed) : listed)
  const { shard } = request
  const { isInShard } = await import('@fleet-drift/stored/inventory')
  // A list that broke off holds back every shard, so each says so.
  const own = run.repos.filter(repo => !shard || repo.breaksOff || isInShard(repo, shard))
  const changes = await apply(run, { ...request, only: run.request.only }, own)
  const repos = own.map(outcomeOf).map(({ webUrl: _page, private: _private, ...status }) => status)
  const { unread } = coverageOf(own.flatMap(({ inventory }) => inventory ?? []))
  return { run, report: { schemaVersion: 1, repos, changes, unread } }
}

async function upToJudging(listed: Run): Promise<JudgedRun> {
  return judge(await decide(await read(listed)))
}
