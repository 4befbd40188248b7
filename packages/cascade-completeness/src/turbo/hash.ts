import { globMatcher, joinPath, type Matcher } from '@fleet-drift/core'
import type { Packages } from '../build/packages.ts'
import type { Task, Turbo } from './config.ts'

/** Turbo reads these for every task. */
const ALWAYS = /^(?:package\.json|turbo\.jsonc?|pnpm-lock\.yaml|package-lock\.json|yarn\.lock|bun\.lockb?)$/

/** Matches the paths that can change a task's hash. Its dependencies are walked only as far as a path needs. */
export function hashOf(task: Task, turbo: Turbo, packages: Packages): Matcher {
  const isGlobal = globsMatcher('', turbo.globalDependencies)
  const root = packages.owning('')
  // What the root depends on is part of every hash.
  const members = new Set([task.member, ...packages.withDependencies(root ? packages.dependenciesOf(root) : [])])
  const inputs: Matcher[] = []
  const reached = new Set([task])
  const pending = reached.values()

  const visit = ({ member, dependsOn, inputs: globs }: Task): void => {
    if (globs.some(glob => /^(?:\$TURBO_ROOT\$|\.\.)/.test(glob))) inputs.push(globsMatcher(member.folder, globs))
    for (const entry of dependsOn) {
      const [first, second] = entry.replace(/^\^/, '').split('#')
      const named = first === '//' ? packages.owning('') : packages.named(first!)
      const owners =
        entry[0] === '^' ? packages.dependenciesOf(member) : second === undefined ? [member] : named ? [named] : []
      for (const owner of owners) {
        const next = turbo.tasksOf(owner).get(second ?? first!)
        if (owner.folder !== '') members.add(owner)
        // A task of the root hashes the whole repo, unless it names its inputs.
        else
          inputs.push(
            next?.inputs.length && !next.inputs.includes('$TURBO_DEFAULT$')
              ? globsMatcher('', next.inputs)
              : () => true,
          )
        if (next) reached.add(next)
      }
    }
  }

  return path => {
    const holders = packages.around(path)
    const isSeen = (): boolean => holders.some(holder => members.has(holder))
    if (isSeen() || ALWAYS.test(path) || isGlobal(path)) return true
    while (!isSeen()) {
      const next = pending.next()
      if (next.done) return inputs.some(matches => matches(path))
      visit(next.value)
    }
    return true
  }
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
