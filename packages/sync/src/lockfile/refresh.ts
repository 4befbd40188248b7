import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import {
  childPath,
  compareText,
  overlay,
  reasonOf,
  Unreadable,
  UserError,
  type EditedFile,
  type Reason,
  type Snapshot,
} from '@fleet-drift/core'
import { GitError } from '@fleet-drift/snapshot'
import { unrefreshedLockfile } from '../guards.ts'
import { withScratch } from '../scratch.ts'
import { asSaved, withOldName } from './as-saved.ts'
import { CleanEnvironment } from './environment.ts'
import { parseManifest, type Json } from './json.ts'
import { causeOf, commandFor, managerFor, refuseUnsupported } from './managers.ts'
import { addedConflicts } from './peer-conflicts.ts'
import { isPlainFile, refreshAdvice, type Project } from './projects.ts'
import { filesToStage, stage } from './stage.ts'
import { whyUnfit } from './verify.ts'

export interface LockfileFailure {
  project: Project
  /** A clause, to follow a colon. */
  cause: string
  /** It was refreshed, but has peer conflicts that it did not have. */
  isConflict?: true
}

export interface Refreshed {
  /** The edited files, and the lockfiles that changed with them. */
  files: EditedFile[]
  failures: LockfileFailure[]
}

export async function refreshLockfiles(
  snapshot: Snapshot,
  files: readonly EditedFile[],
  projects: readonly Project[],
): Promise<Refreshed> {
  const refreshed: Refreshed = { files: [...files], failures: [] }
  for (const project of projects) {
    const { lockfile } = project
    try {
      const before = { mode: snapshot.entries.get(lockfile)!.mode, bytes: await snapshot.read(lockfile) }
      const old = before.bytes.toString()
      const { text, output } = await resolve(snapshot, files, project, old)
      const [bytes, cause] = [Buffer.from(text), addedConflicts(lockfile, old, text, output)]
      if (cause !== undefined) refreshed.failures.push({ project, cause, isConflict: true })
      if (!bytes.equals(before.bytes)) refreshed.files.push({ file: lockfile, before, after: { ...before, bytes } })
    } catch (error) {
      refreshed.failures.push(failureFrom(project, error))
    }
  }
  refreshed.files.sort((a, b) => compareText(a.file, b.file))
  return refreshed
}

/** The failures that need no package manager to show: it is never run for such a project. */
export async function foreseenFailures(
  base: Snapshot,
  edits: readonly EditedFile[],
  projects: readonly Project[],
): Promise<LockfileFailure[]> {
  const snapshot = overlay(base, edits)
  const failures: LockfileFailure[] = []
  for (const project of projects) {
    try {
      refuseUnsupported(
        project,
        await base.read(project.lockfile),
        (await manifestOf(snapshot, project)).packageManager,
      )
      await filesToStage(snapshot, project)
    } catch (error) {
      failures.push(failureFrom(project, error))
    }
  }
  return failures
}

function failureFrom(project: Project, error: unknown): LockfileFailure {
  if (error instanceof GitError || !(error instanceof UserError || error instanceof Unreadable)) throw error
  return { project, cause: error.message }
}

async function manifestOf(snapshot: Snapshot, { folder }: Project): Promise<Json> {
  const path = childPath(folder, 'package.json')
  const manifest = parseManifest(isPlainFile(snapshot, path) ? await snapshot.read(path) : undefined)
  if (!manifest) throw new UserError(`${path} is missing, or is not valid JSON`)
  return manifest
}

/** The cause may name a private registry or repo, so only the notes give it. */
export function reasonOfFailure({ project, isConflict }: LockfileFailure): Reason {
  return reasonOf(
    unrefreshedLockfile,
    `${project.lockfile} ${isConflict ? 'has a new peer conflict' : 'cannot be refreshed'}`,
  )
}

export function noteOf({ project, cause, isConflict }: LockfileFailure): string {
  const { lockfile } = project
  if (isConflict) return `${lockfile} has a new peer conflict: ${cause}. Move those packages too, or drop this change.`
  return `${lockfile} could not be refreshed: ${cause}. ${refreshAdvice(project)}`
}

function resolve(
  base: Snapshot,
  edits: readonly EditedFile[],
  project: Project,
  old: string,
): Promise<{ text: string; output: string }> {
  const snapshot = overlay(base, edits)
  return withScratch(async scratch => {
    const manifest = await manifestOf(snapshot, project)
    refuseUnsupported(project, Buffer.from(old), manifest.packageManager)
    const environment = new CleanEnvironment(scratch)
    const folder = await stage(snapshot, project, join(scratch, 'repo'))
    const manager = managerFor(project, old, folder)
    const command = await commandFor(manager, manifest.packageManager, environment)
    const { ok, output } = await environment.run([...command, ...manager.args], folder, manager.env)
    if (!ok) throw new UserError(`${manager.name} said: ${causeOf(output, environment)}`)
    const written = readFileSync(join(scratch, 'repo', project.lockfile), 'utf8')
    const text = asSaved(
      manager.name === 'npm' && !manifest.name ? withOldName(written, old) : written,
      old,
      environment.registry,
    )
    const unfit = await whyUnfit({ project, snapshot: base, edits, before: old, after: text, scratch })
    if (unfit !== undefined) throw new UserError(unfit)
    return { text, output }
  })
}
