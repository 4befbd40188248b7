import {
  childPath,
  decode,
  folderOf,
  isTestData,
  LOCKFILES,
  MODE,
  nameOf,
  uniqueBy,
  type EditedFile,
  type FileState,
  type ManagerName,
  type Snapshot,
} from '@fleet-drift/core'

/** A folder with a lockfile. */
export interface Project {
  folder: string
  lockfile: string
  manager: ManagerName
}

export type Json = Record<string, unknown>

const LOCKED_FIELDS = [
  'dependencies',
  'devDependencies',
  'optionalDependencies',
  'peerDependencies',
  'overrides',
  'resolutions',
  'workspaces',
  'catalog',
  'catalogs',
  'pnpm',
  'packageManager',
  'devEngines',
]

/** The projects whose lockfiles the edits may have outdated. A lockfile that is itself edited came with its manifest. */
export async function findProjects(snapshot: Snapshot, files: readonly EditedFile[]): Promise<Project[]> {
  const projects: Project[] = []
  for (const edited of files.filter(({ file }) => !isTestData(file))) {
    if (!/^(?:package\.(?:json5?|yaml)|pnpm-workspace\.yaml|\.yarnrc\.yml)$/.test(nameOf(edited.file))) continue
    const nearest = await projectsAround(snapshot, folderOf(edited.file))
    projects.push(...nearest.filter(({ manager }) => outdates(edited, manager)))
  }
  return uniqueBy(projects, ({ lockfile }) => lockfile).filter(
    ({ lockfile }) => !files.some(({ file }) => file === lockfile),
  )
}

/** Undefined unless it is a JSON object. */
export function parseManifest(bytes: Buffer | undefined): Json | undefined {
  try {
    return asObject(JSON.parse(decode(bytes!).text))
  } catch {
    return undefined
  }
}

export function asObject(value: unknown): Json | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Json) : undefined
}

export function isPlainFile(snapshot: Snapshot, path: string): boolean {
  const mode = snapshot.entries.get(path)?.mode
  return mode === MODE.file || mode === MODE.executable
}

function outdates({ file, before, after }: EditedFile, manager: ManagerName): boolean {
  if (nameOf(file) !== 'package.json') return true
  // npm alone copies `engines` into its lockfile.
  const fields = manager === 'npm' ? [...LOCKED_FIELDS, 'engines'] : LOCKED_FIELDS
  const locked = (state?: FileState): string => {
    const manifest = parseManifest(state?.bytes)
    return JSON.stringify(manifest && fields.map(field => manifest[field]))
  }
  return locked(before) !== locked(after)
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
