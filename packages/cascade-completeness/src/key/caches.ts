import type { Repo } from '@fleet-drift/core'
import {
  allWorkflows,
  cacheRole,
  jobsOf,
  runnerOf,
  stepsOf,
  type Flow,
  type Location,
  type Lost,
  type Step,
  type Workflow,
} from '@fleet-drift/evaluator'
import { at, textAt } from '@fleet-drift/parsers'
import type { Input } from '../build/build.ts'

export interface Cache {
  step: Step
  /** The workflow that the job is followed from. */
  workflow: Workflow
  key: Location
  flow: Flow
  /** Its `path` lines. */
  paths: string[]
}

export interface CachedBuild {
  /** A step that several caches decide on is covered by any of their keys. */
  caches: Cache[]
  inputs: Input[]
  lost: Lost[]
  /** Whether it is surely the cache's content that the build makes. */
  isCertain: boolean
}

/** Call it through `repo.once`. */
export async function readCaches(repo: Repo): Promise<Cache[]> {
  const runner = repo.once(runnerOf)
  const workflows = await allWorkflows(repo)
  const called = new Set(workflows.flatMap(jobsOf).map(job => job.callee?.file))
  const followed = workflows.filter(workflow => !isOnlyCalled(workflow) || !called.has(workflow.file))
  const caches = followed.flatMap(workflow =>
    stepsOf(workflow)
      .filter(cacheRole)
      .map(async (step): Promise<Cache> => {
        const [key, paths] = await Promise.all([runner.given(step, 'key'), runner.cachedPaths(step)])
        return {
          step,
          workflow,
          flow: key.flow,
          paths,
          key: { file: step.file, line: (at(step.node, 'with', 'key') ?? step.node).keyLine },
        }
      }),
  )
  return Promise.all(caches)
}

/** Such a workflow may run in another repo's checkout. */
export function isOnlyCalled({ node }: Workflow): boolean {
  const on = at(node, 'on')
  const events =
    on?.kind === 'map'
      ? [...on.entries.keys()]
      : on?.kind === 'list'
        ? on.items.map(item => textAt(item))
        : [textAt(on)]
  return events.every(event => event === 'workflow_call')
}
