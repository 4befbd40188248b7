// `turbo --only` does not just skip what a task depends on: it takes that out of the task's hash.
import { uniqueBy, type Repo } from '@fleet-drift/core'
import { shownLocation, type Location } from '@fleet-drift/evaluator'
import { isActionFile, isWorkflow, scalarAt } from '@fleet-drift/parsers'
import { readPackages } from '@fleet-drift/workspace'
import type { Task, Turbo } from './config.ts'
import { hashesOf, type Hashes } from './hash.ts'
import { runsInWorkflows, type TurboRun } from './runs.ts'

/** A variable by which a workflow hands a task the hash of something else. */
const HANDED_HASH = /(?:^|_)(?:HASH|SHA|DIGEST)(?:_|$)/

export interface Dropped {
  at: Location
  /** Each task, with the packages that can no longer change its hash. */
  lost: { task: Task; folders: string[] }[]
}

/** The runs in workflows whose cached tasks lose a package from their hash. */
export async function droppedByOnly(repo: Repo, turbo: Turbo, whole: Hashes): Promise<Dropped[]> {
  const packages = await repo.once(readPackages)
  return (await runsWithOnly(repo)).flatMap(({ at, tasks, named }) => {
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

async function runsWithOnly(repo: Repo): Promise<TurboRun[]> {
  const holders = repo.files.filter(file => isWorkflow(file) || isActionFile(file) || file === 'package.json')
  const found = await repo.search(holders, '--only')
  if (!found.some(({ text }) => /turbo.*\s--only(?![\w-])/.test(text.replace(/\\\r?\n/g, '')))) return []
  const runs = (await repo.once(runsInWorkflows)).filter(({ hasOnly, readsCache }) => hasOnly && readsCache)
  return uniqueBy(runs, ({ at }) => shownLocation(at))
}
