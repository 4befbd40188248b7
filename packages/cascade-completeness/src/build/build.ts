import { addNew, type Matcher, type Repo } from '@fleet-drift/core'
import {
  isKnown,
  lost,
  runShell,
  shownText,
  UNKNOWN,
  type Disk,
  type Launch,
  type Location,
  type Lost,
  type Script,
  type Value,
} from '@fleet-drift/evaluator'
import type { Packages } from '@fleet-drift/workspace'
import { mayLaunch } from './may-launch.ts'

const MAX_LAUNCHES = 5000
const MAX_CHAIN = 40

/** A path that a build reads. */
export interface Input {
  path: string
  /**
   * `entry`: a command names it. `copy`: a Dockerfile copies it. `context`: it is all of a Docker context.
   * `import`: a file imports or includes it. `sources`: a tool compiles some of this folder.
   */
  kind: 'entry' | 'copy' | 'context' | 'import' | 'sources'
  /** From the workflow's step to the line that reads it. */
  chain: Location[]
  /** For a folder of which only these files are read. */
  files?: string[]
  /** It may not be read, or may not reach the output: it is a guess, or its package is built only as a dependency. */
  isAside?: boolean
}

/** Follows a launch of one tool. */
export type Tool = (build: Build, launch: Launch, disk: Disk) => Promise<void> | void

export interface Toolbox {
  has(name: string): boolean
  /** Hands a launch to the tool that it starts. */
  follow: Tool
}

export interface Reach {
  /** Whether tests and linters count, as they do for a turbo task. They do not shape a build's output. */
  withChecks?: boolean
  /** Modules that are read, but whose own imports are someone else's business. */
  stopsAt?: Matcher
}

/** Gathers what some commands read. */
export class Build {
  readonly repo: Repo
  readonly packages: Packages
  readonly withChecks: boolean
  readonly stopsAt: Matcher
  readonly inputs: Input[] = []
  readonly lost: Lost[] = []
  readonly #tools: Toolbox
  readonly #visited = new Set<string>()
  #launches = 0
  #isAside = false

  constructor(
    repo: Repo,
    packages: Packages,
    tools: Toolbox,
    { withChecks = false, stopsAt = () => false }: Reach = {},
  ) {
    this.repo = repo
    this.packages = packages
    this.#tools = tools
    this.withChecks = withChecks
    this.stopsAt = stopsAt
  }

  /** True only the first time that it is asked about these names, which ends every cycle. */
  isNew(...names: (string | undefined)[]): boolean {
    return addNew(this.#visited, names.join('\0'))
  }

  read(path: string, kind: Input['kind'], chain: Location[], files?: string[]): void {
    // A line of a Dockerfile is a place of its own. Anything else is reported where it is first read.
    const place = kind === 'copy' ? JSON.stringify(chain.at(-1)) : ''
    if (!this.repo.ignores(path) && this.isNew('input', path, place, String(this.#isAside)))
      this.inputs.push({ path, kind, chain, files, isAside: this.#isAside })
  }

  guess(path: string, chain: Location[]): void {
    if (!this.repo.ignores(path) && this.isNew('guess', path))
      this.inputs.push({ path, kind: 'import', chain, isAside: true })
  }

  lose(chain: Location[], what: string): void {
    this.lost.push(lost(chain.at(-1)!, what))
  }

  /** The files that a word names. If it names none only because it is not known, the build is lost here. */
  files(word: Value, { cwd, chain }: Pick<Launch, 'cwd' | 'chain'>, disk: Disk, noun: string): string[] {
    const files = disk.existing(cwd, word).filter(path => this.repo.isFile(path))
    const vague = files.length === 0 ? disk.candidates(cwd, word).find(path => !isKnown(path)) : undefined
    const ending = vague?.slice(vague.lastIndexOf(UNKNOWN) + 1) ?? ''
    if (vague !== undefined && this.repo.files.some(path => `/${path}`.endsWith(ending)))
      this.lose(chain, `the ${noun} ${shownText(vague)}, whose path is not known before the run`)
    return files
  }

  async follow(launches: readonly Launch[], disk: Disk): Promise<void> {
    for (const launch of launches) {
      if (++this.#launches < MAX_LAUNCHES && launch.chain.length < MAX_CHAIN)
        await this.#tools.follow(this, launch, disk)
      else if (this.isNew('too long')) this.lose(launch.chain, 'a build that runs too many commands to follow')
    }
  }

  async aside(follow: () => Promise<unknown>): Promise<void> {
    const before = this.#isAside
    this.#isAside = true
    await follow()
    this.#isAside = before
  }

  async run(script: Script): Promise<void> {
    if (!mayLaunch(script.text, this.#tools.has)) return
    const { launches, cutShort } = await runShell(script)
    if (cutShort) this.lost.push(cutShort)
    await this.follow(launches, script.disk)
  }
}

/** By its name, a script or target that judges or ships a build, and does not make it. */
export function isCheck(name: string): boolean {
  const words = name.toLowerCase().split(/[^a-z0-9]+/)
  const checks =
    /^(?:tests?|spec|e2e|smoke|lint|check|verify|validate|bench|coverage|format|clean|publish|deploy|upload|notify)$/
  return words.some(word => checks.test(word)) && !isBuildName(name)
}

export function isBuildName(name: string): boolean {
  return /(?:^|[^a-z])(?:(?:pre|post|re)?build|compile|bundle)/i.test(name)
}

/** A server or a watcher never finishes, so nothing of it is cached. */
export function isEndless(name: string): boolean {
  return (
    name.split(/[:-]/).some(word => /^(?:start|dev|preview|serve|watch|storybook|sandbox)$/.test(word)) &&
    !/^build(?::dev)?$/.test(name)
  )
}
