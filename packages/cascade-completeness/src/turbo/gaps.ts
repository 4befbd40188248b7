import { childPath, isWithin, uniqueBy, type Repo } from '@fleet-drift/core'
import type { Location } from '@fleet-drift/evaluator'
import { scalarAt } from '@fleet-drift/parsers'
import { isModule } from '@fleet-drift/parsers/imports'
import { readPackages, type Member, type Packages } from '@fleet-drift/workspace'
import { Build, isCodeBuildName, isEndless, type Input } from '../build/build.ts'
import { followSources } from '../build/modules.ts'
import { runPackageScript } from '../build/package-manager.ts'
import { sourceFolderOf } from '../build/resolve.ts'
import { TOOLBOX } from '../build/tools.ts'
import { followTsconfig } from '../build/tsconfig.ts'
import { seesPackage, type Task, type Turbo } from './config.ts'
import { leadingNowhere } from './exits.ts'
import type { Hashes } from './hash.ts'

export interface TaskGap {
  task: Task
  input: Input
  /** The task of the package that holds the file, if the hash has that task and its `inputs` leave the file out. */
  narrow?: Task
  /** The input is a package that an end-to-end test may run. */
  isRun?: true
  /** No command is known to read it: the task's name only suggests that the package is compiled. */
  isGuess?: boolean
}

/** What each cached task reads, and its hash leaves out. */
export async function turboGaps(repo: Repo, turbo: Turbo, hashes: Hashes): Promise<TaskGap[]> {
  const packages = await repo.once(readPackages)
  // With the default inputs, a task of the root sees the whole repo.
  const tasks = packages.members
    .flatMap(member => [...turbo.tasksOf(member).values()])
    .filter(task => task.member.folder !== '' || !seesPackage(task))
  return (await Promise.all(tasks.map(task => gapsOf(repo, packages, hashes, task)))).flat()
}

async function gapsOf(repo: Repo, packages: Packages, hashes: Hashes, task: Task): Promise<TaskGap[]> {
  const { member, name } = task
  const script = scalarAt(member.manifest, 'scripts', name)
  if (!task.isCached || !script || isEndless(name)) return []
  const isOwn = (path: string): boolean => isWithin(path, member.folder)
  const isSibling = (path: string): boolean => !isOwn(path) && !!packages.owning(path)?.folder
  const sees = (path: string): boolean => hashes.sees(task, path)
  const isSeen = ({ path, files }: Pick<Input, 'path' | 'files'>): boolean =>
    sees(path) || (repo.isFolder(path) && (files ?? repo.under(path)).some(sees))
  const isRead = ({ kind, isAside }: Input): boolean => kind !== 'context' && !isAside
  const isOfMember = ({ path, chain }: Input): boolean =>
    [path, ...chain.map(({ file }) => file)].every(file => packages.owning(file) === member)

  // A file of the root is followed further, whether or not the hash sees it.
  const matters = (path: string): boolean => (!isSibling(path) && isModule(path)) || !isSeen({ path })
  const skips = seesPackage(task) ? await leadingNowhere(repo, member, matters) : undefined
  const build = new Build(repo, packages, TOOLBOX, { withChecks: true, stopsAt: isSibling, skips })
  await runPackageScript(build, member.folder, name, [])
  const sources = skips ? [] : build.sources.filter(({ file }) => isOwn(file))
  // A tool's config may narrow what it takes from the package, but hardly to nothing.
  const isGuess = sources.some(({ file }) => sees(file))
  const own = [
    ...build.inputs.filter(input => isRead(input) && isOwn(input.path) && input.kind !== 'sources'),
    ...sources.map(({ file, chain }): Input => ({ path: file, kind: 'sources', chain, isAside: isGuess })),
    // A task of the root often starts other packages' tasks, which have hashes of their own.
  ].map(input => (isOfMember(input) ? input : { ...input, isAside: true }))
  const known = new Set(build.inputs)
  // A build that some script drives still compiles the package.
  if (isCodeBuildName(name)) {
    const chain = [{ file: member.file, line: script.line }]
    await followSources(build, member.folder, { chain })
    if (!build.inputs.some(input => input.path.includes('tsconfig')))
      await followTsconfig(build, childPath(member.folder, 'tsconfig.json'), chain)
  }
  const inputs = [
    ...uniqueBy(own, ({ path }) => path),
    ...build.inputs.filter(input => isRead(input) && !isOwn(input.path)),
  ]
  const run = build.endToEnd ? packagesRunBy(build, member, build.endToEnd) : []
  return [...inputs, ...run]
    .filter(input => !isSeen(input))
    .flatMap((input): TaskGap[] => {
      const holders = packages.around(input.path).filter(({ folder }) => folder !== '' || member.folder === '')
      const narrow = hashes.reachedBy(task).find(one => holders.includes(one.member))
      // A negation leaves a path out on purpose.
      if (hashes.excludes(narrow ?? task, input.path)) return []
      return [
        run.includes(input)
          ? { task, input, isRun: true }
          : { task, input, narrow, isGuess: !isOwn(input.path) && !known.has(input) },
      ]
    })
}

/** An end-to-end test of a member runs what that depends on. One of the root is there for all that the repo publishes. */
function packagesRunBy({ repo, packages }: Build, member: Member, chain: Location[]): Input[] {
  const run =
    member.folder === '' ? packages.members.filter(({ published }) => published) : packages.dependenciesOf(member)
  return run
    .flatMap(({ folder }) => sourceFolderOf(repo, folder) ?? [])
    .map(path => ({ path, kind: 'sources', chain, isAside: true }))
}
