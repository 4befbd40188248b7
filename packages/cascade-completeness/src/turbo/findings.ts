import { posix } from 'node:path'
import { groupBy, uniqueBy, type Draft, type Repo } from '@fleet-drift/core'
import { shownLocation, type Location } from '@fleet-drift/evaluator'
import { readPackages, readSides, takingBack, type Packages } from '@fleet-drift/workspace'
import { listed, shownChain } from '../key/finding.ts'
import { DEFAULT_INPUTS, readTurbo, type Task } from './config.ts'
import { turboGaps, type TaskGap } from './gaps.ts'
import { hashesOf } from './hash.ts'
import { droppedByOnly, type Dropped } from './only.ts'

const MAX_RELATED = 10

export async function turboFindings(repo: Repo): Promise<Draft[]> {
  const [packages, sides] = await Promise.all([repo.once(readPackages), repo.once(readSides)])
  const turbo = await readTurbo(repo, packages.members)
  if (!turbo) return []
  const hashes = hashesOf(turbo, packages)
  // One line of turbo.json ends a shared file's gap for all packages, a sibling's for all of its files, and the gaps
  // that a list of inputs leaves for all that have that list.
  const groups = groupBy(await turboGaps(repo, turbo, hashes), ({ input, narrow, isRun }) => {
    if (isRun) return `run ${input.chain.at(-1)!.file}`
    return narrow ? `inputs ${shownLocation(narrow.at)}` : packages.owning(input.path)?.folder || input.path
  })
  const findingOf = (group: TaskGap[]): Draft =>
    group[0]!.isRun ? runEndToEnd(group) : group[0]!.narrow ? tooNarrow(group) : unhashed(group, packages)
  const ofGaps = [...groups.values()].map((group): Draft => {
    const ofProduct = group.filter(({ task }) => sides.of(task.member.file) === undefined)
    if (ofProduct.length > 0) return findingOf(ofProduct)
    const [finding, side] = [findingOf(group), sides.of(group[0]!.task.member.file)]
    const fix = `${finding.fix} This is only a warning, because ${side} is a side folder. ${takingBack(side!)}`
    return { ...finding, fix, severity: 'warning' }
  })
  return [...ofGaps, ...(await droppedByOnly(repo, turbo, hashes)).map(withOnly)]
}

function tasksIn(group: { task: Task }[]): string {
  return listed([...new Set(group.map(({ task }) => `${task.member.name ?? task.member.folder}#${task.name}`))])
}

function definitionsOf(group: TaskGap[]): Location[] {
  return uniqueBy(
    group.map(({ task }) => task.at),
    shownLocation,
  ).slice(0, MAX_RELATED)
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
    related: definitionsOf(group),
  }
}

function runEndToEnd(group: TaskGap[]): Draft {
  const { task, input } = group[0]!
  const [tasks, paths] = [tasksIn(group), listed([...new Set(group.map(gap => gap.input.path))])]
  const isRoot = task.member.folder === ''
  return {
    ...input.chain.at(-1)!,
    subject: `path:${input.path}`,
    saw: 'not in the hash',
    wanted: `a part of the hash of ${tasks}`,
    message: `The hash of ${tasks} leaves out packages that an end-to-end test may run (${paths}): ${shownChain(input.chain, input.path)}.`,
    fix: `Add ${isRoot ? 'the sources of what it tests to the inputs' : '"^build" to the dependsOn'} of ${task.name} at ${shownLocation(task.at)}, or set "cache": false. What such a test runs cannot be told, so this is a warning.`,
    related: definitionsOf(group),
    severity: 'warning',
  }
}

function withOnly({ at, lost }: Dropped): Draft {
  const { task, folders } = lost[0]!
  const tasks = tasksIn(lost)
  return {
    ...at,
    subject: `path:${folders[0]}`,
    saw: '--only',
    wanted: `a part of the hash of ${tasks}`,
    message: `The \`--only\` at ${shownLocation(at)} takes dependsOn out of the hash of ${tasks}, which then leaves out ${listed([...new Set(lost.flatMap(one => one.folders))])}.`,
    fix: 'Drop `--only`, since what is built already replays from the cache; or add `--force`. It does harm only where a cache outlives the run, so this is a warning.',
    related: [task.at],
    severity: 'warning',
  }
}
