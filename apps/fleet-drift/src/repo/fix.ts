import { existsSync } from 'node:fs'
import { join } from 'node:path'
import {
  applyEdits,
  clash,
  groupBy,
  plural,
  UserError,
  type Edit,
  type EditedFile,
  type Finding,
  type Outcome,
} from '@fleet-drift/core'
import { withSource, type Source } from '@fleet-drift/snapshot'
import { finishInterruptedWrite, writeWorkTree } from '@fleet-drift/sync/work-tree'
import { runCheck, type Check } from './check.ts'

// One fix can call for another: a version bump for a mended file, say.
const MAX_PASSES = 8
const LOCKFILES = new Map([
  ['pnpm-lock.yaml', 'pnpm install'],
  ['package-lock.json', 'npm install'],
  ['yarn.lock', 'yarn install'],
  ['bun.lock', 'bun install'],
  ['bun.lockb', 'bun install'],
])

/** Fixes what can be fixed, and checks again. The outcome is what remains. */
export async function runFix(check: Check, note: (message: string) => void): Promise<Outcome> {
  const folder = check.spec.location
  if (check.spec.ref === undefined && existsSync(folder)) await finishInterruptedWrite(folder)
  const fixed: Finding[] = []
  const written = new Set<string>()
  let outcome = await runCheck(check)
  for (let pass = 0; pass < MAX_PASSES && outcome.repos[0]!.status === 'ok'; pass++) {
    const { findings } = outcome
    const { mended, files } = await withSource(check.spec, undefined, source => {
      if (!source.workTree)
        throw new UserError(
          `--fix edits a work tree, and ${check.spec.source} is read from a commit. Give the folder of a checkout, with no #ref.`,
        )
      return nextEdits(check, source, findings, note)
    })
    if (files.length === 0) break
    await writeWorkTree(folder, files)
    fixed.push(...mended)
    for (const { file } of files) written.add(file)
    outcome = await runCheck(check)
  }
  if (written.size > 0)
    note(
      `Fixed ${plural(fixed.length, 'finding')} in ${plural(written.size, 'file')}: ${[...written].sort().join(', ')}.`,
    )
  const lockfile = [...LOCKFILES].find(([name]) => existsSync(join(folder, name)))
  if (lockfile && fixed.some(({ subject }) => subject.startsWith('dependency:'))) {
    note(`Dependencies changed, so the lockfile ${lockfile[0]} needs refreshing. Run \`${lockfile[1]}\`.`)
  }
  return outcome
}

interface Pass {
  mended: Finding[]
  files: EditedFile[]
}

/** Catching up with the targets comes first, because it decides what the rest of the repo must agree with. */
async function nextEdits(
  { gate, brief, spec }: Check,
  source: Source,
  findings: Finding[],
  note: (message: string) => void,
): Promise<Pass> {
  const snapshot = source.workTree!
  const behind = findings.filter(
    ({ rule, fixable, severity }) => rule.startsWith('fleet/') && fixable && severity === 'error',
  )
  if (gate && behind.length > 0) {
    const { planRepo } = await import('../fleet/plan.ts')
    const subjects = new Set(behind.map(({ subject }) => subject))
    const decision = { ...gate.decision, targets: gate.decision.targets.filter(({ subject }) => subjects.has(subject)) }
    const { changes } = await planRepo(
      { decision, brief, config: {}, repos: [] },
      { name: spec.name, url: source.url },
      snapshot,
      { group: true },
    )
    const made = changes.find(({ skipped }) => skipped === undefined)
    if (made) return { mended: made.findings, files: made.files }
    for (const { subjects: skippedSubjects, skipped } of changes)
      note(`Left ${skippedSubjects.join(', ')} alone. ${skipped}`)
  }
  const mended = compatible(findings.filter(({ rule, edits }) => edits && !rule.startsWith('fleet/')))
  return {
    mended,
    files: await applyEdits(
      snapshot,
      mended.flatMap(({ edits }) => edits!),
    ),
  }
}

/** A finding whose edits clash with an earlier one's waits for the next pass. */
function compatible(findings: Finding[]): Finding[] {
  const taken = new Map<string, Edit[]>()
  return findings.filter(({ edits }) => {
    if (edits!.some(edit => taken.get(edit.file)?.some(other => clash(edit, other)))) return false
    for (const [file, group] of groupBy(edits!, edit => edit.file))
      if (!taken.get(file)?.push(...group)) taken.set(file, group)
    return true
  })
}
