// `turbo --only` does not just skip what a task depends on: it takes that out of the task's hash.
import { nameOf, uniqueBy, type Repo } from '@fleet-drift/core'
import {
  allWorkflows,
  runnerOf,
  shownLocation,
  stepsOf,
  textOf,
  type Location,
  type Step,
} from '@fleet-drift/evaluator'
import { isActionFile, isWorkflow, scalarAt, textAt } from '@fleet-drift/parsers'
import { readPackages, type Member, type Packages } from '@fleet-drift/workspace'
import type { Arguments } from '../build/arguments.ts'
import { Build, type Toolbox } from '../build/build.ts'
import { readTaskRun } from '../build/package-manager.ts'
import { TOOLBOX } from '../build/tools.ts'
import type { Task, Turbo } from './config.ts'
import { hashesOf, type Hashes } from './hash.ts'

/** The programs on the way from a step to turbo. */
const STARTERS = /^(?:p?np[mx]|yarn|bunx?|dotenvx?|run-[sp]|npm-run-all)$/
/** A variable by which a workflow hands a task the hash of something else. */
const HANDED_HASH = /(?:^|_)(?:HASH|SHA|DIGEST)(?:_|$)/

export interface Dropped {
  at: Location
  /** Each task, with the packages that can no longer change its hash. */
  lost: { task: Task; folders: string[] }[]
}

interface Run {
  at: Location
  tasks: string[]
  named: Member[]
}

/** The runs in workflows whose cached tasks lose a package from their hash. */
export async function droppedByOnly(repo: Repo, turbo: Turbo, whole: Hashes): Promise<Dropped[]> {
  const packages = await repo.once(readPackages)
  return (await runsWithOnly(repo, packages)).flatMap(({ at, tasks, named }) => {
    const only = hashesOf(turbo, packages, ({ name, member }) => tasks.includes(name) && named.includes(member))
    const lost = named
      .flatMap(member => tasks.flatMap(name => turbo.tasksOf(member).get(name) ?? []))
      .filter(({ isCached, member, name }) => isCached && scalarAt(member.manifest, 'scripts', name))
      .filter(({ env }) => !env.some(name => HANDED_HASH.test(name)))
      .map(task => {
        const needed = [...new Set(whole.reachedBy(task).map(({ member }) => member))]
        return {
          task,
          folders: needed
            .filter(({ folder, file }) => folder !== '' && !only.sees(task, file))
            .map(({ folder }) => folder),
        }
      })
      .filter(({ folders }) => folders.length > 0)
    return lost.length > 0 ? [{ at, lost }] : []
  })
}

async function runsWithOnly(repo: Repo, packages: Packages): Promise<Run[]> {
  const holders = repo.files.filter(file => isWorkflow(file) || isActionFile(file) || file === 'package.json')
  const found = await repo.search(holders, '--only')
  if (!found.some(({ text }) => /turbo.*\s--only(?![\w-])/.test(text.replace(/\\\r?\n/g, '')))) return []
  const runs: Run[] = []
  const tools: Toolbox = {
    has: name => name === 'turbo' || STARTERS.test(name),
    follow(build, launch, disk) {
      const name = nameOf(textOf(launch.argv[0]) ?? '')
      if (name !== 'turbo') return STARTERS.test(name) ? TOOLBOX.follow(build, launch, disk) : undefined
      const { tasks, named, options } = readTaskRun(build, launch, disk)
      if (options.last('--only') && readsCache(options)) runs.push({ at: launch.chain.at(-1)!, tasks, named })
    },
  }
  for (const step of (await allWorkflows(repo)).flatMap(stepsOf)) {
    if (!/\b(?:turbo|p?npm|yarn|bun)\b/.test(textAt(step.node, 'run') ?? '') || (await isForced(repo, step))) continue
    const { launches } = await repo.once(runnerOf).outcome(step)
    await new Build(repo, packages, tools, { withChecks: true }).follow(launches, step.job.disk)
  }
  return uniqueBy(runs, ({ at }) => shownLocation(at))
}

function readsCache(options: Arguments): boolean {
  const cache = textOf(options.last('--cache'))
  return !options.last('--force', '--dry', '--dry-run') && (cache === undefined || /:w?r/.test(cache))
}

async function isForced(repo: Repo, step: Step): Promise<boolean> {
  const value = await repo.once(runnerOf).scope(step.job, step).variable('TURBO_FORCE')
  return /^(?:true|1)$/.test(textOf(value) ?? '')
}
