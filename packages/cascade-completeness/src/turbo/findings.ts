import { posix } from 'node:path'
import { groupBy, uniqueBy, type Draft, type Repo } from '@fleet-drift/core'
import { shownLocation, type Location } from '@fleet-drift/evaluator'
import { at } from '@fleet-drift/parsers'
import { readPackages, readSides, takingBack, type Packages } from '@fleet-drift/workspace'
import { isCheckName } from '../build/build.ts'
import { listed, shownChain } from '../key/finding.ts'
import { DEFAULT_INPUTS, readTurbo, type Task } from './config.ts'
import { turboGaps, type TaskGap } from './gaps.ts'
import { hashesOf } from './hash.ts'
import { droppedByOnly, type Dropped } from './only.ts'
import { cacheUses } from './runs.ts'

const MAX_RELATED = 10
const STALE = 'After a change to it, turbo restores the old output from its cache.'

export async function turboFindings(repo: Repo): Promise<Draft[]> {
  const [packages, sides] = await Promise.all([repo.once(readPackages), repo.once(readSides)])
  const turbo = await readTurbo(repo, packages.members)
  if (!turbo) return []
  const hashes = hashesOf(turbo, packages)
  const found = await turboGaps(repo, turbo, hashes)
  const uses =
    found.length > 0 ? await cacheUses(repo, turbo, hashes, [...new Set(found.map(({ task }) => task))]) : new Map()
  /** The part of its proof that a gap lacks, if any. */
  const doubtOf = ({ task, isGuess }: TaskGap): string | undefined => {
    const side = sides.of(task.member.file)
    if (side !== undefined) return `${side} is a side folder. ${takingBack(side)}`
    if (isGuess) return `the command of ${task.name} is not known to read it.`
    return uses.get(task) === 'unknown' ? `no script or workflow is seen to run ${task.name} through turbo.` : undefined
  }
  const gaps = found.filter(({ task }) => uses.get(task) !== 'unused')
  const findings = byCause(gaps, packages, gap => doubtOf(gap) === undefined).map((group): Draft => {
    const [first] = group as [TaskGap]
    const finding = first.isRun ? runEndToEnd(group) : first.narrow ? tooNarrow(group) : unhashed(group, packages)
    const doubt = doubtOf(first)
    if (doubt !== undefined)
      return { ...finding, fix: `${finding.fix} This is only a warning, because ${doubt}`, severity: 'warning' }
    return group.some(reachesOutput) ? { ...finding, breaks: STALE } : finding
  })
  return [...findings, ...(await droppedByOnly(repo, turbo, hashes)).map(withOnly)]
}

/**
 * One line of turbo.json ends a shared file's gap for all packages, a sibling's for all of its files, and the gaps that
 * a list of inputs leaves for all that have that list.
 * Where a cause has proven gaps, the others add nothing.
 */
function byCause(gaps: TaskGap[], packages: Packages, isProven: (gap: TaskGap) => boolean): TaskGap[][] {
  const byInput = groupBy(gaps, ({ input, narrow, isRun }) => {
    if (isRun) return `run ${input.chain.at(-1)!.file}`
    return narrow ? `inputs ${shownLocation(narrow.at)}` : packages.owning(input.path)?.folder || input.path
  })
  return [...byInput.values()].map(group => (group.some(isProven) ? group.filter(isProven) : group))
}

/** A stale test or lint replays only a log. Shared compiler settings seldom change what is written. */
function reachesOutput({ task, input }: TaskGap): boolean {
  const writes = task.outputs.some(glob => glob[0] !== '!') && !isCheckName(task.name)
  return (
    writes && !input.isAside && !/[jt]sconfig[^/]*\.json$/.test(input.path) && !isSettings(input) && !isForTests(input)
  )
}

/** A bundler starts from its entry points, and those do not lead to the helpers of tests. */
function isForTests({ chain }: TaskGap['input']): boolean {
  return /(?:^|\/)(?:test|mock)(?:s|ing|[-_]?(?:utils?|helpers?))?\//i.test(chain.at(-1)!.file)
}

/** Whether a tsconfig is what reads it, as it does the one that it extends. */
function isSettings({ chain }: TaskGap['input']): boolean {
  return chain.slice(1).some(({ file }) => /[jt]sconfig[^/]*\.json$/.test(file))
}

function lacksDependsOn({ task, input, narrow, isRun }: TaskGap, packages: Packages): boolean {
  const owner = packages.owning(input.path)
  return !narrow && !isRun && !!owner?.folder && packages.dependenciesOf(task.member).includes(owner)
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
  const { name, member, at: place } = narrow!
  const paths = listed([...new Set(group.map(gap => gap.input.path))])
  return {
    ...place,
    subject: `path:${input.path}`,
    saw: `not in the inputs of ${name}`,
    wanted: `a part of the hash of ${tasksIn(group)}`,
    message: `The inputs of ${name} replace turbo's default, so the hash of ${tasksIn(group)} leaves out what ${certain.length > 0 ? 'is' : 'may be'} read (${paths}): ${shownChain(input.chain, input.path)}.`,
    fix: `Add "${DEFAULT_INPUTS}" to the inputs of ${name} at ${shownLocation(place)}, or each path that is read, such as "${posix.relative(`/${member.folder}`, `/${input.path}`)}".`,
    related: [input.chain.at(-1)!],
    ...(certain.length === 0 && { severity: 'warning' }),
  }
}

function unhashed(group: TaskGap[], packages: Packages): Draft {
  const { task, input } = group[0]!
  const owner = packages.owning(input.path)
  const isDependency = lacksDependsOn(group[0]!, packages)
  const isPeer = owner?.name !== undefined && at(task.member.manifest, 'peerDependencies', owner.name) !== undefined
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
      : isPeer
        ? `Add ${owner.name} to the devDependencies in ${task.member.file}: turbo does not follow a peer.`
        : `Add "${glob}" to globalDependencies, or ${kept}"$TURBO_ROOT$/${glob}" to the inputs of ${names} at ${shownLocation(task.at)}.`,
    related: definitionsOf(group),
    cause: isDependency
      ? `The dependsOn of ${task.name} at ${shownLocation(task.at)} leaves out what the task reads`
      : undefined,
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

function withOnly({ at: place, lost }: Dropped): Draft {
  const { task, folders } = lost[0]!
  const tasks = tasksIn(lost)
  return {
    ...place,
    subject: `path:${folders[0]}`,
    saw: '--only',
    wanted: `a part of the hash of ${tasks}`,
    message: `The \`--only\` at ${shownLocation(place)} takes dependsOn out of the hash of ${tasks}, which then leaves out ${listed([...new Set(lost.flatMap(one => one.folders))])}.`,
    fix: 'Drop `--only`, since what is built already replays from the cache; or add `--force`. It does harm only where a cache outlives the run, so this is a warning.',
    related: [task.at],
    severity: 'warning',
  }
}
