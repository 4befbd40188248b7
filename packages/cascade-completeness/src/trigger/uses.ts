// What a workflow uses from the repo, for its `paths` filter to watch.
import { groupBy, nameOf, uniqueBy, type Repo } from '@fleet-drift/core'
import { jobsOf, parentsOf, locationOfStep, workflowLoader } from '@fleet-drift/evaluator'
import { at } from '@fleet-drift/parsers'
import { isBuildName, type Input } from '../build/build.ts'
import { buildOf, mayBuild } from '../build/steps.ts'
import { readCachedBuilds } from '../key/cached-builds.ts'
import { hasCache } from '../key/finding.ts'

export interface Uses {
  /** The files of its local actions and reusable workflows. */
  actions: Input[]
  /** The inputs of each of its builds. */
  builds: Input[][]
}

export async function usesOf(repo: Repo, file: string): Promise<Uses> {
  const workflow = await repo.once(workflowLoader)(file)
  const jobs = workflow ? jobsOf(workflow) : []
  const steps = jobs.flatMap(job => job.unfolded)
  const actions = [
    ...jobs.flatMap(({ callee, node, workflow: caller }): Input[] =>
      callee
        ? [{ path: callee.file, kind: 'entry', chain: [{ file: caller.file, line: at(node, 'uses')!.line }] }]
        : [],
    ),
    ...steps.flatMap((step): Input[] =>
      step.action
        ? [{ path: step.action.file, kind: 'entry', chain: [...parentsOf(step), step].map(locationOfStep) }]
        : [],
    ),
  ]
  // The rows of a matrix share their steps.
  const candidates = await Promise.all(
    [...groupBy(steps.filter(mayBuild), step => step.node).values()].map(same => buildOf(repo, same)),
  )
  const cached = (await repo.once(hasCache)) ? await repo.once(readCachedBuilds) : []
  const builds = [
    ...candidates.filter(build => build.inputs.some(marksBuild)),
    ...cached.filter(({ caches }) => caches[0]!.workflow.file === file),
  ]
  return {
    actions: uniqueBy(actions, action => action.path),
    builds: builds.map(build => build.inputs.filter(input => input.kind !== 'context' && !input.isAside)),
  }
}

/** Workflows also run scripts that label, report and release. Those are not builds. */
function marksBuild({ path, kind, isAside }: Input): boolean {
  if (isAside) return false
  return (
    kind === 'sources' ||
    kind === 'copy' ||
    (kind === 'entry' && (/erfile|akefile/.test(nameOf(path)) || isBuildName(nameOf(path))))
  )
}
