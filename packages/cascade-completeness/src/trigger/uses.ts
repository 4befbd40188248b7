// What a workflow uses from the repo, for its filters to watch.
import { groupBy, nameOf, uniqueBy, type Repo } from '@fleet-drift/core'
import { jobsOf, parentsOf, locationOfStep, runnerOf, stepsOf, workflowLoader, type Step } from '@fleet-drift/evaluator'
import { at, textAt } from '@fleet-drift/parsers'
import { isBuildName, type Input } from '../build/build.ts'
import { buildOf, mayBuild } from '../build/steps.ts'
import { scriptsStartedBy } from '../build/tools.ts'
import { isStore, readCachedBuilds } from '../key/cached-builds.ts'
import { hasCache } from '../key/finding.ts'

export interface Uses {
  /** The files of its local actions and reusable workflows. */
  actions: Input[]
  /** The repo's scripts that its steps run, whatever those do. */
  scripts: Input[]
  builds: Built[]
  /** The lockfiles that it installs from. */
  locks: Input[]
}

export interface Built {
  inputs: Input[]
  /** A workflow often compiles a whole workspace only to test one corner of it. */
  isWide: boolean
}

export async function usesOfWorkflow(repo: Repo, file: string): Promise<Uses> {
  const workflow = await repo.once(workflowLoader)(file)
  const uses = await usesOfSteps(repo, workflow ? stepsOf(workflow) : [])
  const called = (workflow ? jobsOf(workflow) : []).flatMap(({ callee, node, workflow: caller }): Input[] =>
    callee ? [{ path: callee.file, kind: 'entry', chain: [{ file: caller.file, line: at(node, 'uses')!.line }] }] : [],
  )
  const cached = (await repo.once(hasCache)) ? await repo.once(readCachedBuilds) : []
  const own = cached.filter(({ caches }) => caches[0]!.workflow.file === file && !caches.every(isStore))
  return {
    ...uses,
    actions: uniqueBy([...called, ...uses.actions], action => action.path),
    builds: [...uses.builds, ...own.map(({ inputs }) => built(inputs))],
  }
}

export async function usesOfSteps(repo: Repo, steps: Step[]): Promise<Uses> {
  const actions = steps.flatMap((step): Input[] =>
    step.action
      ? [{ path: step.action.file, kind: 'entry', chain: [...parentsOf(step), step].map(locationOfStep) }]
      : [],
  )
  // The rows of a matrix share their steps.
  const builds = await Promise.all(
    [...groupBy(steps.filter(mayBuild), step => step.node).values()].map(same =>
      buildOf(repo, same, { withReleases: true }),
    ),
  )
  const installs = builds.flatMap(build => build.installs)
  return {
    actions: uniqueBy(actions, action => action.path),
    scripts: (
      await Promise.all(uniqueBy(steps.filter(mayRunScript), step => step.node).map(step => scriptsOf(repo, step)))
    ).flat(),
    builds: builds
      .filter(({ made, inputs }) => made || inputs.some(marksBuild))
      .map(({ inputs, made }) => built(inputs, made === 'project')),
    locks: installs.flatMap(({ locks, chain }) => locks.map((path): Input => ({ path, kind: 'entry', chain }))),
  }
}

export function mayRunScript({ node }: Step): boolean {
  return /\.(?:sh|bash|py|rb|pl|[cm]?[jt]s)\b|(?:^|\s)\.\//.test(textAt(node, 'run') ?? '')
}

async function scriptsOf(repo: Repo, step: Step): Promise<Input[]> {
  const { launches } = await repo.once(runnerOf).outcome(step)
  return launches.flatMap(launch =>
    scriptsStartedBy(launch, step.job.disk)
      .filter(path => repo.isFile(path) && !repo.ignores(path))
      .map((path): Input => ({ path, kind: 'entry', chain: launch.chain })),
  )
}

function built(all: Input[], isProject: boolean = false): Built {
  const inputs = all.filter(input => input.kind !== 'context' && !input.isAside)
  return { inputs, isWide: isProject || inputs.some(({ kind }) => kind === 'sources') }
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
