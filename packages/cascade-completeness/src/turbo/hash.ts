// Which files can change the hash of a turbo task.
import { childPath, globMatcher, isWithin, joinPath, memoize, type Matcher } from '@fleet-drift/core'
import type { Member, Packages } from '@fleet-drift/workspace'
import { DEFAULT_INPUTS, seesPackage, TURBO_FILES, type Task, type Turbo } from './config.ts'

/** Turbo takes from these what concerns each task. */
const ALWAYS = /^(?:turbo\.jsonc?|pnpm-lock\.yaml|package-lock\.json|yarn\.lock|bun\.lockb?)$/

export interface Hashes {
  sees(task: Task, path: string): boolean
  /** The task, and all that its `dependsOn` leads to. */
  reachedBy(task: Task): Task[]
  /** Whether a negation in the task's `inputs` names the path. */
  excludes(task: Task, path: string): boolean
}

/** @param isInRun The tasks that count. `turbo --only` drops all that its command line does not name. */
export function hashesOf(turbo: Turbo, packages: Packages, isInRun: (task: Task) => boolean = () => true): Hashes {
  const global = globsOf('', turbo.globalDependencies)
  const root = packages.owning('')
  // What the root depends on is part of every hash.
  const everywhere = packages.withDependencies(root ? packages.dependenciesOf(root) : [])
  const globs = memoize((task: Task) => globsOf(task.member.folder, task.inputs))
  const reachedBy = memoize((start: Task): Task[] => {
    const reached = new Set([start])
    for (const task of reached) for (const next of needs(task)) reached.add(next)
    return [...reached]
  })
  const needs = memoize((task: Task): Task[] =>
    task.dependsOn
      .flatMap(entry => dependenciesOf(task, entry, packages))
      .map(([member, name]) => turbo.tasksOf(member).get(name) ?? { ...task, member, name, dependsOn: [], inputs: [] })
      .filter(isInRun),
  )
  const hashesItself = (task: Task, path: string): boolean => {
    const { member } = task
    const { wants, excludes } = globs(task)
    const hasDefault = seesPackage(task)
    if (!hasDefault && ['package.json', ...TURBO_FILES].some(name => path === childPath(member.folder, name)))
      return true
    return ((hasDefault && isWithin(path, member.folder)) || wants(path)) && !excludes(path)
  }
  return {
    reachedBy,
    excludes: (task, path) => globs(task).excludes(path),
    sees: (task, path) =>
      reachedBy(task).some(one => hashesItself(one, path)) ||
      ALWAYS.test(path) ||
      (global.wants(path) && !global.excludes(path)) ||
      everywhere.some(({ folder }) => isWithin(path, folder)),
  }
}

/** The tasks that one entry of `dependsOn` stands for. */
function dependenciesOf({ member }: Task, entry: string, packages: Packages): [Member, string][] {
  if (entry[0] === '^') return packages.dependenciesOf(member).map(dependency => [dependency, entry.slice(1)])
  const [first = '', second] = entry.split('#')
  const owner = second === undefined ? member : first === '//' ? packages.owning('') : packages.named(first)
  return owner ? [[owner, second ?? first]] : []
}

function globsOf(folder: string, globs: readonly string[]): { wants: Matcher; excludes: Matcher } {
  const anyOf = (some: string[], withContents: (path: string) => boolean): Matcher => {
    const matchers = some.flatMap(glob => {
      const fromRoot = glob.replace(/^\$TURBO_ROOT\$\//, '')
      // Turbo reads `**.ts` as `**/*.ts`.
      const path = joinPath(fromRoot === glob ? folder : '', fromRoot.replace(/\*\*(?=[^/*])/g, '**/*'))
      if (path === undefined) return []
      return [path, ...(withContents(path) ? [childPath(path, '**')] : [])].filter(Boolean).map(one => globMatcher(one))
    })
    return path => matchers.some(matches => matches(path))
  }
  const negations = globs.filter(glob => glob[0] === '!').map(glob => glob.slice(1))
  return {
    wants: anyOf(
      globs.filter(glob => glob[0] !== '!'),
      path => !/[*?[{]/.test(path),
    ),
    excludes: anyOf(negations, () => !globs.includes(DEFAULT_INPUTS)),
  }
}
