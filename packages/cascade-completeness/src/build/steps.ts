import type { Repo } from '@fleet-drift/core'
import { parentsOf, runnerOf, locationOfStep, type Launch, type Step } from '@fleet-drift/evaluator'
import { at, textAt, type Node } from '@fleet-drift/parsers'
import { readPackages } from '@fleet-drift/workspace'
import { Build, type Reach } from './build.ts'
import { dockerAction } from './docker.ts'
import { mayLaunch } from './may-launch.ts'
import { TOOLBOX } from './tools.ts'
import { wranglerAction } from './wrangler.ts'

/** Other people's actions that build, and the input that a finding points at. */
const ACTIONS = [
  { uses: /^[\w.-]+\/build-push-action@/i, follow: dockerAction, input: 'file' },
  { uses: /^cloudflare\/wrangler-action@/i, follow: wranglerAction, input: 'command' },
]
const JUDGES = /^\W{0,8}(?:verify|validate|smoke|debug|upload|lint)\b(?!.*(?:\band|&) build)/i

/** A local action's steps are shared by every job that uses it. */
const launchers = new WeakMap<Node, boolean>()

export function mayBuild(step: Step): boolean {
  const { node } = step
  if ([...parentsOf(step), step].some(one => JUDGES.test(textAt(one.node, 'name') ?? ''))) return false
  if (!launchers.has(node)) {
    launchers.set(node, !!actionOf(step) || mayLaunch(textAt(node, 'run') ?? '', TOOLBOX.has))
  }
  return launchers.get(node)!
}

/** What these steps read, taken as one build. `counts` picks among the programs that they start. */
export async function buildOf(
  repo: Repo,
  steps: readonly Step[],
  reach?: Reach,
  counts: (launch: Launch) => boolean = () => true,
): Promise<Build> {
  const runner = repo.once(runnerOf)
  const build = new Build(repo, await repo.once(readPackages), TOOLBOX, reach)
  for (const step of steps) {
    const { disk } = step.job
    const action = actionOf(step)
    if (action) {
      const location = { file: step.file, line: (at(step.node, 'with', action.input) ?? step.node).line }
      await action.follow(build, disk, name => runner.given(step, name), [
        ...parentsOf(step).map(locationOfStep),
        location,
      ])
    } else {
      const { launches, cutShort } = await runner.outcome(step)
      if (cutShort) build.lost.push(cutShort)
      await build.follow(launches.filter(counts), disk)
    }
  }
  return build
}

function actionOf({ node }: Step): (typeof ACTIONS)[number] | undefined {
  return ACTIONS.find(({ uses }) => uses.test(textAt(node, 'uses') ?? ''))
}
