import { folderOf, isOwn, isWithin, type Repo } from '@fleet-drift/core'
import { LOCKFILES } from './lockfile-names.ts'
import { readWorkspace, workspaceAt, type Member, type Workspace } from './members.ts'
import { readSides } from './sides.ts'

/**
 * The projects below the root that install on their own, as the web UI of a Go repo does: each has a lockfile or names
 * members. Examples and their like are left out. Call it through `repo.once`.
 */
export async function nestedWorkspaces(repo: Repo): Promise<Workspace[]> {
  const [{ members }, sides] = await Promise.all([repo.once(readWorkspace), repo.once(readSides)])
  const taken = new Set(members.map(({ folder }) => folder))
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
    const { root, members: own } = await workspaceAt(repo, folder)
    found.push({ root, members: own.filter(member => !taken.has(member.folder)) })
    for (const member of own) taken.add(member.folder)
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
