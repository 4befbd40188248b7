import type { Change, FileState, Snapshot } from '@fleet-drift/core'
import { hashOf, readCache, writeCache } from '@fleet-drift/snapshot'
import { BUILD } from '../product.ts'
import { planRepo, type PlanContext, type PlanOptions, type RepoPlan } from './plan.ts'

const digests = new WeakMap<PlanContext, string>()

/** A plan costs a whole check for each change, and a scheduled sync mostly plans what it planned an hour ago. */
export async function cachedPlan(
  context: PlanContext,
  repo: { name: string; url?: string },
  snapshot: Snapshot,
  options: PlanOptions,
): Promise<RepoPlan> {
  const entries = [...snapshot.entries]
  if (entries.some(([, { id }]) => id === undefined)) return planRepo(context, repo, snapshot, options)
  const slot = JSON.stringify(['plan', repo, options])
  // The day is part of it, because allow entries expire.
  const key = JSON.stringify([BUILD, digestOf(context), new Date().toISOString().slice(0, 10), entries])
  const kept = readCache<RepoPlan>(slot, key)
  if (kept) return withBytes(kept, bytes => Buffer.from(bytes as unknown as string, 'base64'))
  const plan = await planRepo(context, repo, snapshot, options)
  const isRepeatable = !plan.findings.some(({ rule }) => rule.startsWith('input/'))
  if (isRepeatable)
    writeCache(
      slot,
      key,
      withBytes(plan, bytes => bytes.toString('base64') as unknown as Buffer),
    )
  return plan
}

function digestOf(context: PlanContext): string {
  const { decision, brief, config, repos } = context
  if (!digests.has(context)) {
    const secret = repos.filter(repo => repo.private).map(({ spec }) => spec.name)
    digests.set(context, hashOf(JSON.stringify([decision.targets, decision.conflicts, brief, config, secret])))
  }
  return digests.get(context)!
}

function withBytes(plan: RepoPlan, convert: (bytes: Buffer) => Buffer): RepoPlan {
  const stateOf = (state: FileState | undefined): FileState | undefined =>
    state && { ...state, bytes: convert(state.bytes) }
  const changeOf = (change: Change): Change => ({
    ...change,
    files: change.files.map(({ file, before, after }) => ({ file, before: stateOf(before), after: stateOf(after) })),
  })
  return { ...plan, changes: plan.changes.map(changeOf) }
}
