import {
  childPath,
  folderOf,
  isTestData,
  MODE,
  nameOf,
  uniqueBy,
  Unreadable,
  type EditedFile,
  type Snapshot,
} from '@fleet-drift/core'
import { LOCKFILES, type ManagerName } from '@fleet-drift/workspace'
import { parseManifest } from './json.ts'
import { outdates } from './outdates.ts'

/** A folder with a lockfile. */
export interface Project {
  folder: string
  lockfile: string
  manager: ManagerName
}

/** The projects whose lockfiles the edits may have outdated. A lockfile that is itself edited came with its manifest. */
export async function findProjects(snapshot: Snapshot, files: readonly EditedFile[]): Promise<Project[]> {
  const projects: Project[] = []
  for (const edited of files.filter(({ file }) => !isTestData(file))) {
    if (!/^(?:package\.(?:json5?|yaml)|pnpm-workspace\.yaml|\.yarnrc\.yml)$/.test(nameOf(edited.file))) continue
    const nearest = await projectsAround(snapshot, folderOf(edited.file))
    for (const project of nearest) {
      const lockfile = async (): Promise<string> => (await snapshot.read(project.lockfile)).toString()
      const isOutdated = await outdates(edited, project.manager, lockfile).catch((error: unknown) => {
        // A lockfile that is too large to look into is taken to record the pin.
        if (error instanceof Unreadable) return true
        throw error
      })
      if (isOutdated) projects.push(project)
    }
  }
  return uniqueBy(projects, ({ lockfile }) => lockfile).filter(
    ({ lockfile }) => !files.some(({ file }) => file === lockfile),
  )
}

/** The sentence that tells a person how to refresh a lockfile. */
export function refreshAdvice({ manager, folder }: Project): string {
  return `Run \`${manager} install${manager === 'pnpm' ? ' --no-frozen-lockfile' : ''}\`${folder === '' ? '' : ` in ${folder}`}.`
}

export function isPlainFile(snapshot: Snapshot, path: string): boolean {
  const mode = snapshot.entries.get(path)?.mode
  return mode === MODE.file || mode === MODE.executable
}

async function projectsAround(snapshot: Snapshot, folder: string): Promise<Project[]> {
  const found = [...LOCKFILES]
    .map(([name, manager]) => ({ folder, lockfile: childPath(folder, name), manager }))
    .filter(({ lockfile }) => isPlainFile(snapshot, lockfile))
  if (found.length === 0) return folder === '' ? [] : projectsAround(snapshot, folderOf(folder))
  const path = childPath(folder, 'package.json')
  const named = parseManifest(isPlainFile(snapshot, path) ? await snapshot.read(path) : undefined)?.packageManager
  const own = found.filter(({ manager }) => typeof named === 'string' && named.startsWith(`${manager}@`))
  return uniqueBy(own.length > 0 ? own : found, ({ manager }) => manager)
}
