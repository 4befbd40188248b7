import { globMatcher, joinPath, memoize, type Matcher } from '@fleet-drift/core'
import type { Member, Packages } from '@fleet-drift/workspace'
import type { Task, Turbo } from './config.ts'

/** Turbo reads these for every task. */
const ALWAYS = /^(?:package\.json|turbo\.jsonc?|pnpm-lock\.yaml|package-lock\.json|yarn\.lock|bun\.lockb?)$/

/** Gives a test of whether a path can change a task's hash. */
export function hashReach(turbo: Turbo, packages: Packages): (task: Task, path: string) => boolean {
  const isGlobal = globsMatcher('', turbo.globalDependencies)
  const root = packages.owning('')
  // What the root depends on is part of every hash.
  const everywhere = new Set(packages.withDependencies(root ? packages.dependenciesOf(root) : []))
  const tasks = packages.members.flatMap(member => [...turbo.tasksOf(member).values()])
  const needed = new Set(tasks.flatMap(task => task.dependsOn))
  const outside = tasks.filter(task => task.member !== root || needed.has(`//#${task.name}`)).flatMap(outsideInputs)
  const tasksNaming = memoize(
    (path: string) => new Set(outside.filter(({ matches }) => matches(path)).map(({ task }) => task)),
  )

  return (start, path) => {
    const holders = packages.around(path).filter(member => member !== root)
    if (holders.some(holder => holder === start.member || everywhere.has(holder))) return true
    if (ALWAYS.test(path) || isGlobal(path)) return true
    const naming = tasksNaming(path)
    const reached = new Set(holders.length + naming.size > 0 ? [start] : [])
    for (const task of reached) {
      if (naming.has(task)) return true
      for (const [member, name] of task.dependsOn.flatMap(entry => dependenciesOf(task, entry, packages))) {
        if (holders.includes(member)) return true
        const next = turbo.tasksOf(member).get(name)
        if (next) reached.add(next)
      }
    }
    return false
  }
}

/** The tasks that one entry of `dependsOn` stands for. */
function dependenciesOf({ member }: Task, entry: string, packages: Packages): [Member, string][] {
  if (entry[0] === '^') return packages.dependenciesOf(member).map(dependency => [dependency, entry.slice(1)])
  const [first = '', second] = entry.split('#')
  const owner = second === undefined ? member : first === '//' ? packages.owning('') : packages.named(first)
  return owner ? [[owner, second ?? first]] : []
}

function outsideInputs(task: Task): { task: Task; matches: Matcher }[] {
  const { member, inputs } = task
  // A task of the root hashes the whole repo, unless it names its inputs.
  if (member.folder === '' && (inputs.length === 0 || inputs.includes('$TURBO_DEFAULT$')))
    return [{ task, matches: () => true }]
  const reachesOut = member.folder === '' || inputs.some(glob => /^(?:\$TURBO_ROOT\$|\.\.)/.test(glob))
  return reachesOut ? [{ task, matches: globsMatcher(member.folder, inputs) }] : []
}

function globsMatcher(folder: string, globs: readonly string[]): Matcher {
  const compile = (some: string[]): Matcher[] =>
    some.flatMap(glob => {
      const path = glob.startsWith('$TURBO_ROOT$/')
        ? joinPath('', glob.slice('$TURBO_ROOT$/'.length))
        : joinPath(folder, glob)
      return path ? [globMatcher(path), globMatcher(`${path}/**`)] : []
    })
  const wanted = compile(globs.filter(glob => glob[0] !== '!'))
  const unwanted = compile(globs.filter(glob => glob[0] === '!').map(glob => glob.slice(1)))
  return path => wanted.some(matches => matches(path)) && !unwanted.some(matches => matches(path))
}
