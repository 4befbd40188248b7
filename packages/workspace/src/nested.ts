import { folderOf, isOwn, isWithin, type Repo } from '@fleet-drift/core'
import { LOCKFILES } from './lockfile-names.ts'
import { readWorkspace, workspaceAt, type Member, type Workspace } from './members.ts'
import { readSides } from './sides.ts'

/**
 * The projects below the root that install on their own, as the web UI of a Go repo does: each has a lockfile or names
 * members. Examples and their like are left out. Call it through `repo.once`.
 */
export async function nestedWorkspaces(repo: Repo): Promise<Workspace[]> {
  const [{ members, folders }, sides] = await Promise.all([repo.once(readWorkspace), repo.once(readSides)])
  const taken = new Set(folders)
  const isCandidate = (file: string): boolean =>
    file.endsWith('/package.json') &&
    !taken.has(folderOf(file)) &&
    isOwn(file) &&
    // Inside a published package, a manifest only stands for one of its entry points.
    !members.some(({ folder, published }) => published && folder !== '' && isWithin(file, folder)) &&
    sides.of(file, true) === undefined &&
    !/(?:^|\/)(?:vendor|third[-_]party)\//.test(file)
  const found: Workspace[] = []
  for (const file of repo.files.filter(isCandidate).sort((a, b) => a.length - b.length)) {
    const folder = folderOf(file)
    if (taken.has(folder)) continue
    const isLocked = [...LOCKFILES.keys(), 'pnpm-workspace.yaml'].some(name => repo.isFile(`${folder}/${name}`))
    repo.markAdvisory(file, `${folder}/pnpm-workspace.yaml`, `${folder}/lerna.json`)
    if (!isLocked && !(await repo.text(file))?.includes('"workspaces"')) continue
    const nested = await workspaceAt(repo, folder)
    found.push({ ...nested, members: nested.members.filter(member => !taken.has(member.folder)) })
    for (const own of nested.folders) taken.add(own)
  }
  return found
}

/** The members of every workspace in the repo. Call it through `repo.once`. */
export async function allMembers(repo: Repo): Promise<Workspace['members']> {
  return [await repo.once(readWorkspace), ...(await repo.once(nestedWorkspaces))].flatMap(({ members }) => members)
}

/** The same, by manifest. Call it through `repo.once`. */
export async function membersByFile(repo: Repo): Promise<Map<string, Member>> {
  return new Map((await repo.once(allMembers)).map(member => [member.file, member]))
}

/**
 * Gives the folder of the project that a manifest or a catalog's file belongs to. It is empty for the root's workspace.
 * Call it through `repo.once`.
 */
export async function readProjects(repo: Repo): Promise<(file: string) => string> {
  const homes = new Map<string, string>()
  for (const { root, members } of await repo.once(nestedWorkspaces))
    for (const { folder } of members) homes.set(folder, root?.folder ?? folder)
  return file => homes.get(folderOf(file)) ?? ''
}
