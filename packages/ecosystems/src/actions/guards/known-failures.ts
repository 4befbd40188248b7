// The releases at which a much-used action fails a job that was written before them. Each is from its release notes or its source.
import type { Repo } from '@fleet-drift/core'
import { at, entriesAt, itemsAt, parseYaml, textAt, type Node } from '@fleet-drift/parsers'
import type { Pin } from '@fleet-drift/pins'
import { triggersOf } from '../interface.ts'

/** One use of an action, with what surrounds it. */
export interface StepInJob {
  repo: Repo
  workflow: Node
  job: Node
  step: Node
  before: Node[]
  after: Node[]
  /** The root's `packageManager`. */
  manager: string
  /** Finds a use of an action in the same file that is below a major. */
  useBelow(action: string, major: number): Pin | undefined
}

export interface KnownFailure {
  action: string
  /** The releases that fail, as a semver range. */
  releases: string
  /** What those releases do, as the rest of a sentence that starts with "the new version", if it breaks this use. */
  breaks(use: StepInJob): Promise<string | false> | string | false
}

export const KNOWN_FAILURES: readonly KnownFailure[] = [
  { action: 'actions/checkout', releases: '>=2', breaks: needsHistory },
  { action: 'actions/checkout', releases: '^2.8 || ^3.7 || ^4.4 || ^5.1 || >=6.1', breaks: checksOutFork },
  { action: 'actions/download-artifact', releases: '>=4', breaks: use => oldPartner(use, 'upload') },
  { action: 'actions/download-artifact', releases: '>=5', breaks: readsOwnFolder },
  { action: 'actions/github-script', releases: '>=5', breaks: callsOldMethods },
  { action: 'actions/github-script', releases: '>=9', breaks: declaresGetOctokit },
  { action: 'actions/labeler', releases: '>=5', breaks: listsBareGlobs },
  {
    action: 'actions/setup-java',
    releases: '>=2',
    breaks: ({ step }) => !input(step, 'distribution') && 'requires a `distribution`, so this step needs one first',
  },
  { action: 'actions/setup-node', releases: '5.x', breaks: startsManager },
  { action: 'actions/setup-node', releases: '>=5', breaks: cachesWithoutLockfile },
  { action: 'actions/setup-node', releases: '>=7', breaks: lacksToken },
  { action: 'actions/upload-artifact', releases: '>=4', breaks: use => oldPartner(use, 'download') || sharesName(use) },
  { action: 'actions/upload-artifact', releases: '^3.2 || >=4.4', breaks: uploadsHiddenFile },
  { action: 'golangci/golangci-lint-action', releases: '>=7', breaks: runsFirstLinter },
  { action: 'pnpm/action-setup', releases: '>=4', breaks: use => namesOtherPnpm(use, use.manager.replace(/\+.*/, '')) },
  { action: 'pnpm/action-setup', releases: '4.0.0', breaks: use => namesOtherPnpm(use, use.manager) },
]

/** The versions of a tool that an action refuses until it has reached a major of its own. */
export const REFUSED_TOOLS: readonly { tool: string; versions: string; action: string; until: number }[] = [
  { tool: 'golangci-lint', versions: '>=2', action: 'golangci/golangci-lint-action', until: 7 },
]

/** A composite action is one job. */
export function jobsOf(workflow: Node | undefined): Node[] {
  return [...entriesAt(workflow, 'jobs').map(([, job]) => job), ...[at(workflow, 'runs') ?? []].flat()]
}

function input(step: Node, name: string): string | undefined {
  return textAt(step, 'with', name)
}

function uploadsIn(workflow: Node): Node[] {
  const steps = jobsOf(workflow).flatMap(job => itemsAt(job, 'steps'))
  return steps.filter(step => textAt(step, 'uses')?.startsWith('actions/upload-artifact@'))
}

function needsHistory({ step, after }: StepInJob): string | false {
  const mayUseIt = !at(step, 'with', 'fetch-depth') && after.some(later => at(later, 'run'))
  return mayUseIt && 'fetches one commit and not the history, so this step needs a `fetch-depth` first'
}

function checksOutFork({ workflow, step }: StepInJob): string | false {
  const trigger = triggersOf(workflow).find(name => name === 'pull_request_target' || name === 'workflow_run')
  const wanted = `${input(step, 'ref')} ${input(step, 'repository')}`
  const isOfPullRequest = /head[._](?:sha|repo|commit)|merge_commit_sha|refs\/pull\//.test(wanted)
  const isRefused = trigger !== undefined && isOfPullRequest && input(step, 'allow-unsafe-pr-checkout') !== 'true'
  return (
    isRefused &&
    `refuses to check out a fork's code under ${trigger}, unless the step sets \`allow-unsafe-pr-checkout\``
  )
}

function oldPartner({ useBelow }: StepInJob, way: 'upload' | 'download'): string | false {
  const other = useBelow(`actions/${way}-artifact`, 4)
  return (
    other !== undefined && `shares no artifacts with the ${way} at line ${other.line}, so both have to move at once`
  )
}

function readsOwnFolder({ workflow, step }: StepInJob): string | false {
  const takesAll = input(step, 'name') === undefined && input(step, 'merge-multiple') !== 'true'
  const [only, second] = uploadsIn(workflow)
  const isLone = only !== undefined && !second && !input(only, 'name')?.includes('${{')
  return takesAll && isLone && 'puts a lone artifact straight into `path`, and no longer into a folder of its name'
}

function callsOldMethods({ step }: StepInJob): string | false {
  const isOld = /\bgithub\.(?!rest\b|paginate\b|log\b)\w+\.\w+\(/.test(input(step, 'script') ?? '')
  return isOld && 'has its methods under `github.rest`, so the script has to change with it'
}

function declaresGetOctokit({ step }: StepInJob): string | false {
  const isDeclared = /\b(?:const|let)\s+(?:\{[^}]*)?\bgetOctokit\b/.test(input(step, 'script') ?? '')
  return isDeclared && 'passes `getOctokit` to the script, which may then no longer declare it'
}

async function listsBareGlobs({ repo, step }: StepInJob): Promise<string | false> {
  const file = input(step, 'configuration-path')?.replace(/^\.\//, '') ?? '.github/labeler.yml'
  repo.markAdvisory(file)
  const rules = entriesAt(await repo.parse(file, parseYaml)).flatMap(([, label]) =>
    label.kind === 'list' ? label.items : [label],
  )
  const isBare = (rule: Node): boolean =>
    [rule, ...itemsAt(rule, 'any'), ...itemsAt(rule, 'all')].some(({ kind }) => kind === 'scalar')
  return rules.some(isBare) && `reads globs only under \`changed-files\`, so ${file} has to be rewritten with it`
}

function cachesByItself({ step }: StepInJob): boolean {
  return !at(step, 'with', 'cache') && input(step, 'package-manager-cache') !== 'false'
}

/** It asks the package manager for its cache, and a runner comes with only npm and Yarn 1. */
function startsManager(use: StepInJob): string | false {
  const { repo, before, manager } = use
  const name = /^pnpm(?=@)|^yarn(?=@(?!1\.))/.exec(manager)?.[0]
  const isThere =
    (name === 'yarn' && repo.isFolder('.yarn/releases')) ||
    before.some(earlier => /pnpm|yarn|corepack/.test(textAt(earlier, 'run') ?? textAt(earlier, 'uses') ?? ''))
  return (
    name !== undefined &&
    cachesByItself(use) &&
    !isThere &&
    `starts ${name}, so ${name} has to be set up before this step first`
  )
}

function cachesWithoutLockfile(use: StepInJob): string | false {
  const hasLockfile = ['package-lock.json', 'npm-shrinkwrap.json', 'yarn.lock'].some(file => use.repo.isFile(file))
  const fails =
    use.manager.startsWith('npm@') && cachesByItself(use) && !hasLockfile && !input(use.step, 'cache-dependency-path')
  return (
    fails &&
    'caches for npm unasked and fails with no lockfile, so this step needs `package-manager-cache: false` first'
  )
}

/** Yarn 1 stops at an .npmrc that names a variable which is not set. */
function lacksToken({ repo, workflow, job, step, after }: StepInJob): string | false {
  const isBare = (later: Node): boolean =>
    /\byarn\b/.test(textAt(later, 'run') ?? '') &&
    ![later, job, workflow].some(holder => at(holder, 'env', 'NODE_AUTH_TOKEN'))
  const fails = at(step, 'with', 'registry-url') !== undefined && !repo.isFile('.yarnrc.yml') && after.some(isBare)
  return fails && 'no longer makes up a NODE_AUTH_TOKEN, so each step that runs Yarn 1 needs one first'
}

function sharesName({ workflow, job, step }: StepInJob): string | false {
  const nameOf = (upload: Node): string => input(upload, 'name') ?? 'artifact'
  const namesakes = uploadsIn(workflow).filter(other => nameOf(other) === nameOf(step))
  const isRepeated = namesakes.length > 1 || at(job, 'strategy', 'matrix') !== undefined
  return isRepeated && !nameOf(step).includes('${{') && 'takes each name once a run, so this upload needs its own first'
}

/** Only what lies below the search path counts as hidden, so a folder such as `.next/out` can be uploaded. */
function uploadsHiddenFile({ step }: StepInJob): string | false {
  const hidden = (input(step, 'path') ?? '')
    .split('\n')
    .find(path => /^(?!!)(?:.*\/)?\.[^./][^/]*\/?$/.test(path.trim()))
  const isLeftOut = hidden !== undefined && input(step, 'include-hidden-files') !== 'true'
  return (
    isLeftOut &&
    `leaves out hidden files such as ${hidden.trim()}, so this step needs \`include-hidden-files: true\` first`
  )
}

function runsFirstLinter({ step }: StepInJob): string | false {
  return (
    /^v?1\./.test(input(step, 'version') ?? '') &&
    'runs only golangci-lint 2, so both have to move at once, with its config'
  )
}

function namesOtherPnpm({ step }: StepInJob, manager: string): string | false {
  const differs =
    manager.startsWith('pnpm@') && ![undefined, manager.slice('pnpm@'.length)].includes(input(step, 'version'))
  return (
    differs &&
    `refuses a version that is not packageManager's, so line ${at(step, 'with', 'version')!.line} has to go first`
  )
}
