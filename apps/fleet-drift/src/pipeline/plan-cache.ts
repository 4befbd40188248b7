import { getOrInsert, type Change, type FileState, type Snapshot } from '@fleet-drift/core'
import type { RepoPlan } from '@fleet-drift/fleet'
import { hashOf, readCache, writeCache } from '@fleet-drift/snapshot'
import type { DecidedRun } from './run.ts'

/** Stands for all that a run brings to its plans. */
const hashes = new WeakMap<DecidedRun, string>()

/**
 * A plan costs a whole check for each change, and a scheduled sync mostly plans what it planned an hour ago.
 * @param asked What is being planned, as plain data.
 */
export async function cachedPlan(
  run: DecidedRun,
  asked: unknown,
  snapshot: Snapshot,
  plan: () => Promise<RepoPlan & { isRepeatable: boolean }>,
): Promise<RepoPlan> {
  const entries = [...snapshot.entries]
  if (entries.some(([, { id }]) => id === undefined)) return plan()
  const slot = JSON.stringify(['plan', asked])
  // The day is part of it, because allow entries expire.
  const key = JSON.stringify([hashOfRun(run), new Date().toISOString().slice(0, 10), entries])
  const kept = readCache<RepoPlan>(slot, key)
  if (kept) return withBytes(kept, bytes => Buffer.from(bytes as unknown as string, 'base64'))
  const made = await plan()
  const asText = (bytes: Buffer): Buffer => bytes.toString('base64') as unknown as Buffer
  // A broken file is broken in every run. A time limit that was reached may not be reached again.
  if (made.isRepeatable) writeCache(slot, key, withBytes(made, asText))
  return made
}

function hashOfRun(run: DecidedRun): string {
  const { decision, options, fleet, repos } = run
  return getOrInsert(hashes, run, () => {
    const privateNames = repos.filter(repo => repo.private).map(({ spec }) => spec.name)
    return hashOf(
      JSON.stringify([
        decision.targets,
        decision.conflicts,
        decision.commonWorkflows,
        options,
        fleet?.config,
        privateNames,
      ]),
    )
  })
}

function withBytes(plan: RepoPlan, convert: (bytes: Buffer) => Buffer): RepoPlan {
  const stateOf = (state: FileState | undefined): FileState | undefined =>
    state && { ...state, bytes: convert(state.bytes) }
  const changeOf = (change: Change): Change => ({
    ...change,
    parts: change.parts?.map(changeOf),
    files: change.files.map(({ file, before, after }) => ({ file, before: stateOf(before), after: stateOf(after) })),
  })
  return { ...plan, changes: plan.changes.map(changeOf) }
}
