import { groupBy, type Draft, type RepoRule } from '@fleet-drift/core'
import { shownLocation } from '@fleet-drift/evaluator'
import { readPackages, type Packages } from '@fleet-drift/workspace'
import { listed, shownChain } from '../key/finding.ts'
import { TURBO_FILES } from '../turbo/config.ts'
import type { TaskGap } from '../turbo/gaps.ts'
import { MONOREPO } from './examples.ts'

const MAX_RELATED = 10

export const turboInput: RepoRule = {
  id: 'cascade/turbo-input',
  severity: 'error',
  summary: "A cached turbo task's hash sees every file that the task reads outside its package.",
  why: 'Turbo hashes a package and the tasks that it depends on. When any other file changes, it replays the old output.',
  fix: "List the file under `globalDependencies` or the task's `inputs`. For a sibling, make `dependsOn` reach it.",
  example: {
    bad: {
      ...MONOREPO,
      'turbo.json': '{ "tasks": { "build": {} } }\n',
      'tsconfig.base.json': '{ "compilerOptions": { "strict": true } }\n',
      'packages/app/tsconfig.json': '{ "extends": "../../tsconfig.base.json" }\n',
    },
    good: { 'turbo.json': '{ "globalDependencies": ["tsconfig.base.json"], "tasks": { "build": {} } }\n' },
  },
  async check(repo) {
    if (!TURBO_FILES.some(file => repo.isFile(file))) return []
    const { turboGaps } = await import('../turbo/gaps.ts')
    const [gaps, packages] = await Promise.all([turboGaps(repo), repo.once(readPackages)])
    // One line of turbo.json ends a shared file's gap for all packages, and a sibling's for all of its files.
    const groups = groupBy(gaps, ({ input }) => packages.owning(input.path)?.folder || input.path)
    return [...groups.values()].map(group => unhashed(group, packages))
  },
}

function unhashed(group: TaskGap[], packages: Packages): Draft {
  const { task, input } = group[0]!
  const owner = packages.owning(input.path)
  const isDependency = !!owner?.folder && packages.dependenciesOf(task.member).includes(owner)
  const tasks = [...new Set(group.map(gap => `${gap.task.member.name ?? gap.task.member.folder}#${gap.task.name}`))]
  const names = listed([...new Set(group.map(gap => gap.task.name))])
  const glob = owner?.folder && group.some(gap => gap.input.path !== input.path) ? `${owner.folder}/**` : input.path
  return {
    ...input.chain.at(-1)!,
    subject: `path:${input.path}`,
    saw: 'not in the hash',
    wanted: `a part of the hash of ${listed(tasks)}`,
    message: `The hash of ${listed(tasks)} leaves out ${glob}, which is read: ${shownChain(input.chain, input.path)}.`,
    fix: isDependency
      ? `Add a task of its dependencies, such as "^${task.name}", to the dependsOn of ${names} at ${shownLocation(task.at)}.`
      : `Add "${glob}" to globalDependencies, or "$TURBO_ROOT$/${glob}" to the inputs of ${names} at ${shownLocation(task.at)}.`,
    related: [...new Map(group.map(({ task: { at } }) => [shownLocation(at), at])).values()].slice(0, MAX_RELATED),
  }
}
