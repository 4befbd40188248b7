// The places that start turbo, and whether each of them uses its cache.
import { nameOf, type Repo } from '@fleet-drift/core'
import { allWorkflows, runnerOf, stepsOf, textOf, type Location, type Step } from '@fleet-drift/evaluator'
import { entriesAt, textAt } from '@fleet-drift/parsers'
import { readPackages, type Member } from '@fleet-drift/workspace'
import type { Arguments } from '../build/arguments.ts'
import { Build, type Toolbox } from '../build/build.ts'
import { readTaskRun, runPackageScript } from '../build/package-manager.ts'
import { TOOLBOX } from '../build/tools.ts'
import type { Task, Turbo } from './config.ts'
import type { Hashes } from './hash.ts'

/** The programs on the way from a step to turbo. */
const STARTERS = /^(?:p?np[mx]|yarn|bunx?|dotenvx?|run-[sp]|npm-run-all)$/

export interface TurboRun {
  at: Location
  tasks: string[]
  named: Member[]
  hasOnly: boolean
  readsCache: boolean
  writesCache: boolean
}

/** Call it through `repo.once`. */
export async function runsInWorkflows(repo: Repo): Promise<TurboRun[]> {
  const packages = await repo.once(readPackages)
  const runs: TurboRun[] = []
  for (const step of (await allWorkflows(repo)).flatMap(stepsOf)) {
    if (!/\b(?:turbo|p?npm|yarn|bun)\b/.test(textAt(step.node, 'run') ?? '')) continue
    const { launches } = await repo.once(runnerOf).outcome(step)
    const tools = collecting(runs, await isForced(repo, step))
    await new Build(repo, packages, tools, { withChecks: true }).follow(launches, step.job.disk)
  }
  return runs
}

async function runsInScripts(repo: Repo): Promise<TurboRun[]> {
  const packages = await repo.once(readPackages)
  const runs: TurboRun[] = []
  const build = new Build(repo, packages, collecting(runs, false), { withChecks: true })
  for (const { folder, manifest } of packages.members) {
    for (const [name, script] of entriesAt(manifest, 'scripts'))
      if (/\bturbo\b/.test(textAt(script) ?? '')) await runPackageScript(build, folder, name, [])
  }
  return runs
}

/** `unknown` is for a task that none of the repo's own commands runs, though others are run. */
export type CacheUse = 'used' | 'unused' | 'unknown'

/** A cache serves a task only if some run writes it and some run reads it. Workflows are followed only if need be. */
export async function cacheUses(repo: Repo, turbo: Turbo, hashes: Hashes, tasks: Task[]): Promise<Map<Task, CacheUse>> {
  const { members } = await repo.once(readPackages)
  const usesBy = (runs: TurboRun[]): Map<Task, CacheUse> => {
    const reached = runs.map(run => new Set(tasksOf(run, turbo, members).flatMap(hashes.reachedBy)))
    const useOf = (task: Task): CacheUse => {
      const own = runs.filter((_, index) => reached[index]!.has(task))
      // With no command to go by, people run turbo by hand, and that uses the cache.
      if (own.length === 0) return runs.every(run => run.tasks.length === 0) ? 'used' : 'unknown'
      return own.some(run => run.readsCache) && own.some(run => run.writesCache) ? 'used' : 'unused'
    }
    return new Map(tasks.map(task => [task, useOf(task)]))
  }
  const inScripts = await runsInScripts(repo)
  const uses = usesBy(inScripts)
  const isSettled = inScripts.length > 0 && [...uses.values()].every(use => use === 'used')
  return isSettled ? uses : usesBy([...inScripts, ...(await repo.once(runsInWorkflows))])
}

/** Filters are not applied: with another one, the same command would run the task of any package. */
function tasksOf({ tasks }: TurboRun, turbo: Turbo, all: readonly Member[]): Task[] {
  return tasks.flatMap(word => {
    const [name, owner] = word.split('#').reverse()
    const members = all.filter(member => owner === undefined || owner === (member.folder === '' ? '//' : member.name))
    return members.flatMap(member => turbo.tasksOf(member).get(name!) ?? [])
  })
}

function collecting(runs: TurboRun[], isAlwaysForced: boolean): Toolbox {
  return {
    has: name => name === 'turbo' || STARTERS.test(name),
    follow(build, launch, disk) {
      const name = nameOf(textOf(launch.argv[0]) ?? '')
      if (name !== 'turbo') return STARTERS.test(name) ? TOOLBOX.follow(build, launch, disk) : undefined
      const { tasks, named, options } = readTaskRun(build, launch, disk)
      if (options.last('--dry', '--dry-run')) return
      runs.push({
        at: launch.chain.at(-1)!,
        tasks,
        named,
        hasOnly: options.last('--only') !== undefined,
        readsCache: !isAlwaysForced && !options.last('--force') && allows(options, /:w?r/),
        writesCache: !options.last('--no-cache') && allows(options, /:r?w/),
      })
    },
  }
}

/** `--cache=local:rw,remote:r` says what each cache may do. */
function allows(options: Arguments, permission: RegExp): boolean {
  const cache = textOf(options.last('--cache'))
  return cache === undefined || permission.test(cache)
}

async function isForced(repo: Repo, step: Step): Promise<boolean> {
  const value = await repo.once(runnerOf).scope(step.job, step).variable('TURBO_FORCE')
  return /^(?:true|1)$/.test(textOf(value) ?? '')
}
