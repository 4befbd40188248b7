import type { Repo } from '@fleet-drift/core'
import { parentsOf, runnerOf, locationOfStep, type Step } from '@fleet-drift/evaluator'
import { at, textAt, type Node } from '@fleet-drift/parsers'
import { readPackages } from '@fleet-drift/workspace'
import { Build } from './build.ts'
import { dockerAction } from './docker.ts'
import { mayLaunch } from './may-launch.ts'
import { TOOLBOX } from './tools.ts'

const JUDGES = /^\W{0,8}(?:verify|validate|smoke|debug|upload|lint)\b(?!.*(?:\band|&) build)/i

/** A local action's steps are shared by every job that uses it. */
const launchers = new WeakMap<Node, boolean>()

export function mayBuild(step: Step): boolean {
  const { node } = step
  if ([...parentsOf(step), step].some(one => JUDGES.test(textAt(one.node, 'name') ?? ''))) return false
  if (!launchers.has(node)) {
    launchers.set(node, isDockerAction(textAt(node, 'uses')) || mayLaunch(textAt(node, 'run') ?? '', TOOLBOX.has))
  }
  return launchers.get(node)!
}

/** What these steps read, taken as one build. */
export async function buildOf(repo: Repo, steps: readonly Step[]): Promise<Build> {
  const runner = repo.once(runnerOf)
  const build = new Build(repo, await repo.once(readPackages), TOOLBOX)
  for (const step of steps) {
    const { disk } = step.job
    if (isDockerAction(textAt(step.node, 'uses'))) {
      const location = { file: step.file, line: (at(step.node, 'with', 'file') ?? step.node).line }
      await dockerAction(build, disk, name => runner.given(step, name), [
        ...parentsOf(step).map(locationOfStep),
        location,
      ])
    } else {
      const { launches, cutShort } = await runner.outcome(step)
      if (cutShort) build.lost.push(cutShort)
      await build.follow(launches, disk)
    }
  }
  return build
}

function isDockerAction(uses: string | undefined): boolean {
  return /^[\w.-]+\/build-push-action@/i.test(uses ?? '')
}
