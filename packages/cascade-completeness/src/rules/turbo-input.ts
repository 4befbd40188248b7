import { posix } from 'node:path'
import { groupBy, type Draft, type RepoRule } from '@fleet-drift/core'
import { shownLocation } from '@fleet-drift/evaluator'
import { readPackages, type Packages } from '@fleet-drift/workspace'
import { listed, shownChain } from '../key/finding.ts'
import { DEFAULT_INPUTS, TURBO_FILES } from '../turbo/config.ts'
import type { TaskGap } from '../turbo/gaps.ts'
import { MONOREPO } from './examples.ts'

const MAX_RELATED = 10

export const turboInput: RepoRule = {
  id: 'cascade/turbo-input',
  severity: 'error',
  summary: "A cached turbo task's hash sees every file that the task reads.",
  why: 'Turbo hashes a package, or only what `inputs` names, and the tasks that it depends on. When any other file changes, it replays the old output.',
  fix: "List the file under `globalDependencies` or the task's `inputs`, and keep `$TURBO_DEFAULT$` among those. For a sibling, make `dependsOn` reach it.",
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
    // One line of turbo.json ends a shared file's gap for all packages, a sibling's for all of its files, and the gaps
    // that a list of inputs leaves for all that have that list.
    const groups = groupBy(gaps, ({ input, narrow }) =>
      narrow ? `inputs ${shownLocation(narrow.at)}` : packages.owning(input.path)?.folder || input.path,
    )
    return [...groups.values()].map(group => (group[0]!.narrow ? tooNarrow(group) : unhashed(group, packages)))
  },
}

function tasksIn(group: TaskGap[]): string {
  return listed([...new Set(group.map(({ task }) => `${task.member.name ?? task.member.folder}#${task.name}`))])
}

function tooNarrow(all: TaskGap[]): Draft {
  const certain = all.filter(({ input }) => !input.isAside)
  const group = certain.length > 0 ? certain : all
  const { input, narrow } = group[0]!
  const { name, member, at } = narrow!
  const paths = listed([...new Set(group.map(gap => gap.input.path))])
  return {
    ...at,
    subject: `path:${input.path}`,
    saw: `not in the inputs of ${name}`,
    wanted: `a part of the hash of ${tasksIn(group)}`,
    message: `The inputs of ${name} replace turbo's default, so the hash of ${tasksIn(group)} leaves out what ${certain.length > 0 ? 'is' : 'may be'} read (${paths}): ${shownChain(input.chain, input.path)}.`,
    fix: `Add "${DEFAULT_INPUTS}" to the inputs of ${name} at ${shownLocation(at)}, or each path that is read, such as "${posix.relative(`/${member.folder}`, `/${input.path}`)}".`,
    related: [input.chain.at(-1)!],
    ...(certain.length === 0 && { severity: 'warning' }),
  }
}

function unhashed(group: TaskGap[], packages: Packages): Draft {
  const { task, input } = group[0]!
  const owner = packages.owning(input.path)
  const isDependency = !!owner?.folder && packages.dependenciesOf(task.member).includes(owner)
  const tasks = tasksIn(group)
  const names = listed([...new Set(group.map(gap => gap.task.name))])
  const glob = owner?.folder && group.some(gap => gap.input.path !== input.path) ? `${owner.folder}/**` : input.path
  // A first entry in `inputs` would take the place of the package's own files.
  const kept = group.some(gap => gap.task.inputs.length === 0) ? `"${DEFAULT_INPUTS}" and ` : ''
  return {
    ...input.chain.at(-1)!,
    subject: `path:${input.path}`,
    saw: 'not in the hash',
    wanted: `a part of the hash of ${tasks}`,
    message: `The hash of ${tasks} leaves out ${glob}, which is read: ${shownChain(input.chain, input.path)}.`,
    fix: isDependency
      ? `Add a task of its dependencies, such as "^${task.name}", to the dependsOn of ${names} at ${shownLocation(task.at)}.`
      : `Add "${glob}" to globalDependencies, or ${kept}"$TURBO_ROOT$/${glob}" to the inputs of ${names} at ${shownLocation(task.at)}.`,
    related: [...new Map(group.map(({ task: { at } }) => [shownLocation(at), at])).values()].slice(0, MAX_RELATED),
  }
}
