import { childPath, type Repo } from '@fleet-drift/core'
import { scalarAt } from '@fleet-drift/parsers'
import { readPackages } from '@fleet-drift/workspace'
import { Build, isBuildName, isEndless, type Input } from '../build/build.ts'
import { followSources, followTsconfig } from '../build/modules.ts'
import { runPackageScript } from '../build/package-manager.ts'
import { TOOLBOX } from '../build/tools.ts'
import { readTurbo, type Task } from './config.ts'
import { hashReach } from './hash.ts'

export interface TaskGap {
  task: Task
  input: Input
}

/** What each cached task reads outside its package, and its hash leaves out. */
export async function turboGaps(repo: Repo): Promise<TaskGap[]> {
  const packages = await repo.once(readPackages)
  const turbo = await readTurbo(repo, packages.members)
  if (!turbo) return []
  const reaches = hashReach(turbo, packages)
  const tasks = packages.members
    .filter(member => member.folder !== '')
    .flatMap(member => [...turbo.tasksOf(member).values()])
  const gaps = tasks.map(async task => {
    const { member, name } = task
    const script = scalarAt(member.manifest, 'scripts', name)
    if (!task.isCached || !script || isEndless(name)) return []
    const isSibling = (path: string): boolean =>
      !packages.around(path).includes(member) && !!packages.owning(path)?.folder
    const build = new Build(repo, packages, TOOLBOX, { withChecks: true, stopsAt: isSibling })
    await runPackageScript(build, member.folder, name, [])
    const chain = [{ file: member.file, line: script.line }]
    // A build that some script drives still compiles the package.
    if (isBuildName(name) && !name.startsWith('pre')) {
      await followSources(build, member.folder, { chain })
      if (!build.inputs.some(input => input.path.includes('tsconfig')))
        await followTsconfig(build, childPath(member.folder, 'tsconfig.json'), chain)
    }
    const sees = (path: string): boolean => reaches(task, path)
    const isSeen = ({ path }: Input): boolean => sees(path) || (repo.isFolder(path) && repo.under(path).some(sees))
    return build.inputs
      .filter(input => input.kind !== 'context' && !input.isAside && !isSeen(input))
      .map(input => ({ task, input }))
  })
  return (await Promise.all(gaps)).flat()
}
