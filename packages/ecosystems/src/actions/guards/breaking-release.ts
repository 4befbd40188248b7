// The majors at which a much-used action fails a job that was written before them. Each is from its release notes.
import type { Repo } from '@fleet-drift/core'
import { at, entriesAt, itemsAt, parseYaml, textAt, type Node } from '@fleet-drift/parsers'
import { constraintOfPin, tagVersioning, workflowWith, type Pin, type PinGuard } from '@fleet-drift/pins'
import { readWorkspace } from '@fleet-drift/workspace'

/** One use of an action, with what surrounds it. */
interface StepInJob {
  repo: Repo
  workflow: Node
  job: Node
  step: Node
  before: Node[]
  after: Node[]
  /** The root's `packageManager`, without its hash. */
  manager: string
  /** The action pins of the same file. */
  pins: Pin[]
}

interface BreakingMajor {
  action: string
  major: number
  /** The next major took the change back. */
  undone?: true
  /** The end of a sentence that starts with the major, if it breaks this use. */
  breaks(use: StepInJob): string | false
}

const BREAKING: BreakingMajor[] = [
  {
    action: 'actions/checkout',
    major: 2,
    breaks: ({ step, after }) =>
      !at(step, 'with', 'fetch-depth') &&
      after.some(later => at(later, 'run')) &&
      'fetches one commit and not the history, so this step needs a `fetch-depth` first',
  },
  {
    action: 'actions/github-script',
    major: 5,
    breaks: ({ step }) =>
      /\bgithub\.(?!rest\b|paginate\b|log\b)\w+\.\w+\(/.test(textAt(step, 'with', 'script') ?? '') &&
      'has its methods under `github.rest`, so the script has to change with it',
  },
  { action: 'actions/setup-node', major: 5, undone: true, breaks: startsManager },
  { action: 'actions/setup-node', major: 7, breaks: lacksToken },
  { action: 'actions/upload-artifact', major: 4, breaks: use => oldPartner(use, 'download') || sharesName(use) },
  { action: 'actions/download-artifact', major: 4, breaks: use => oldPartner(use, 'upload') },
  {
    action: 'pnpm/action-setup',
    major: 4,
    breaks: ({ step, manager }) =>
      manager.startsWith('pnpm@') &&
      ![undefined, manager.slice('pnpm@'.length)].includes(textAt(step, 'with', 'version')) &&
      `refuses a version that is not packageManager's, so line ${at(step, 'with', 'version')!.line} has to go first`,
  },
]

/** It asks the package manager for its cache, and a runner comes with only npm and Yarn 1. */
function startsManager({ repo, step, before, manager }: StepInJob): string | false {
  const name = /^pnpm(?=@)|^yarn(?=@(?!1\.))/.exec(manager)?.[0]
  const isThere =
    at(step, 'with', 'cache') !== undefined ||
    (name === 'yarn' && repo.isFolder('.yarn/releases')) ||
    before.some(earlier => /pnpm|yarn|corepack/.test(textAt(earlier, 'run') ?? textAt(earlier, 'uses') ?? ''))
  return name !== undefined && !isThere && `starts ${name}, so ${name} has to be set up before this step first`
}

/** Yarn 1 stops at an .npmrc that names a variable which is not set. */
function lacksToken({ repo, workflow, job, step, after }: StepInJob): string | false {
  const isBare = (later: Node): boolean =>
    /\byarn\b/.test(textAt(later, 'run') ?? '') &&
    ![later, job, workflow].some(holder => at(holder, 'env', 'NODE_AUTH_TOKEN'))
  return (
    at(step, 'with', 'registry-url') !== undefined &&
    !repo.isFile('.yarnrc.yml') &&
    after.some(isBare) &&
    'no longer makes up a NODE_AUTH_TOKEN, so each step that runs Yarn 1 needs one first'
  )
}

function oldPartner({ pins }: StepInJob, way: 'upload' | 'download'): string | false {
  const other = pins.find(pin => isBelow(pin, `actions/${way}-artifact`, 4))
  return (
    other !== undefined && `shares no artifacts with the ${way} at line ${other.line}, so both have to move at once`
  )
}

function sharesName({ workflow, job, step }: StepInJob): string | false {
  const nameOf = (upload: Node): string => textAt(upload, 'with', 'name') ?? 'artifact'
  const uploads = jobsOf(workflow)
    .flatMap(other => itemsAt(other, 'steps'))
    .filter(other => textAt(other, 'uses')?.startsWith('actions/upload-artifact@') && nameOf(other) === nameOf(step))
  const isRepeated = uploads.length > 1 || at(job, 'strategy', 'matrix') !== undefined
  return isRepeated && !nameOf(step).includes('${{') && 'takes each name once a run, so this upload needs its own first'
}

function isBelow(pin: Pin, action: string, major: number): boolean {
  return (
    pin.subject === `action:${action}` && (constraintOfPin(tagVersioning, pin)?.version.numbers[0] ?? major) < major
  )
}

/** A composite action is one job. */
function jobsOf(workflow: Node | undefined): Node[] {
  return [...entriesAt(workflow, 'jobs').map(([, job]) => job), ...[at(workflow, 'runs') ?? []].flat()]
}

async function useOf(repo: Repo, pin: Pin, all: readonly Pin[]): Promise<StepInJob | undefined> {
  const [workflow, { root }] = await Promise.all([repo.parse(pin.file, parseYaml), repo.once(readWorkspace)])
  const manager = textAt(root?.manifest, 'packageManager')?.replace(/\+.*/, '') ?? ''
  for (const job of jobsOf(workflow)) {
    const steps = itemsAt(job, 'steps')
    const index = steps.findIndex(step => at(step, 'uses')?.line === pin.line)
    if (index < 0) continue
    const [before, after, pins] = [
      steps.slice(0, index),
      steps.slice(index + 1),
      all.filter(({ file }) => file === pin.file),
    ]
    return { repo, workflow: workflow!, job, step: steps[index]!, before, after, manager, pins }
  }
  return undefined
}

export const breakingRelease: PinGuard = {
  code: 'action-breaks',
  summary:
    'A later release of a much-used action is known to fail a step that is written like this one. The list covers actions/checkout, github-script, setup-node, upload-artifact and download-artifact, and pnpm/action-setup.',
  verdict: 'never',
  example: {
    files: workflowWith(
      'uses: actions/github-script@v7',
      "{ uses: actions/github-script@v4, with: { script: 'github.issues.list()' } }",
    ),
  },
  async detect(pins, mark, { repo }) {
    // A pin that the config declares may lie in any file, and has no job around it.
    const inSteps = pins.filter(({ origin }) => origin === 'uses')
    for (const { action, major, undone, breaks } of BREAKING) {
      for (const pin of inSteps.filter(one => isBelow(one, action, major))) {
        const use = await useOf(repo, pin, pins)
        const why = use && breaks(use)
        if (why) mark(pin, `version ${major} of this action ${why}`, { inside: undone ? `${major}.x` : `>=${major}` })
      }
    }
  },
}
