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
/** A longer chain shows its start and its last link. */
const MAX_SHOWN_LINKS = 8
const CHECK = /^(?:tests?|spec|e2e|smoke|lint|check|verify|validate|bench|coverage|format)$/
const CHORE = /^(?:clean|notify)$/
const CODE_BUILD =
  /^(?:(?:re)?build|compile|bundle|[cm]?js|ts|tsc|esm?|umd|types|dts|lib|dist|package|prod|production|dev|ci|all)$/
const RELEASE = /^(?:publish|deploy|upload)$/
export const OUTPUT_FOLDER = /^(?:dist|build|out|lib|bin)(?:\/|$)/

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

/** A source file, and how it was reached. */
export interface Module {
  file: string
  chain: Location[]
}

/** A command that installs a project's dependencies. */
export interface Install {
  /** The project's folder. */
  folder: string
  /** The files that say exactly what is installed. */
  locks: string[]
  /** Matches the folder that it installs into. */
  fills: RegExp
  /** The package manager, if it runs the life-cycle scripts of a package.json. */
  runsScripts?: string
  chain: Location[]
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
  /** Whether deploys and releases count, as they do for a filter. They ship an output, and do not shape it. */
  withReleases?: boolean
  /** Modules that are read, but whose own imports are someone else's business. */
  stopsAt?: Matcher
  /** Modules that are known to lead to nothing that matters, however they are reached. */
  skips?: Matcher
}

/** Gathers what some commands read. */
export class Build {
  readonly repo: Repo
  readonly packages: Packages
  readonly withChecks: boolean
  readonly withReleases: boolean
  readonly stopsAt: Matcher
  readonly skips: Matcher
  readonly inputs: Input[] = []
  /** The files that a compiler is taken to find by itself, and what they import from among them. */
  readonly sources: Module[] = []
  readonly installs: Install[] = []
  readonly lost: Lost[] = []
  /** The way to an end-to-end test, which runs packages without importing them. */
  endToEnd: Location[] | undefined
  /** Whether a tool made something: one `program`, or a `project` of which the workflow may need only a part. */
  made: 'program' | 'project' | undefined
  readonly #tools: Toolbox
  readonly #visited = new Set<string>()
  #launches = 0
  #isAside = false

  constructor(
    repo: Repo,
    packages: Packages,
    tools: Toolbox,
    { withChecks = false, withReleases = withChecks, stopsAt = () => false, skips = () => false }: Reach = {},
  ) {
    this.repo = repo
    this.packages = packages
    this.#tools = tools
    this.withChecks = withChecks
    this.withReleases = withReleases
    this.stopsAt = stopsAt
    this.skips = skips
  }

  /** Whether, by its name, a script or target does something that is no part of this build. */
  passesOver(name: string): boolean {
    const isUnwanted = (word: string): boolean =>
      CHORE.test(word) || (!this.withChecks && CHECK.test(word)) || (!this.withReleases && RELEASE.test(word))
    return wordsIn(name).some(isUnwanted) && !isBuildName(name)
  }

  makes(what: 'program' | 'project'): void {
    if (!this.#isAside && this.made !== 'project') this.made = what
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

  /** For what is followed on the chance that it shows more: where it is lost, nothing is said. */
  async tentatively(follow: () => Promise<unknown>): Promise<void> {
    const { length } = this.lost
    await follow()
    this.lost.length = length
  }

  async run(script: Script): Promise<void> {
    if (!mayLaunch(script.text, this.#tools.has)) return
    const { launches, cutShort } = await runShell(script)
    if (cutShort) this.lost.push(cutShort)
    await this.follow(launches, script.disk)
  }
}

export function linked(chain: readonly Location[], file: string, line: number): Location[] {
  return [...chain.slice(0, MAX_SHOWN_LINKS), { file, line }]
}

export function isBuildName(name: string): boolean {
  return /(?:^|[^a-z])(?:(?:pre|post|re)?build|compile|bundle)/i.test(name)
}

export function isCheckName(name: string): boolean {
  return wordsIn(name).some(word => CHECK.test(word) || word === 'typecheck') && !isBuildName(name)
}

/** `build` and `build:esm` make a package's code. `build:css` and `build:docs` make something else. */
export function isCodeBuildName(name: string): boolean {
  return isBuildName(name) && wordsIn(name).every(word => CODE_BUILD.test(word))
}

function wordsIn(name: string): string[] {
  return name.toLowerCase().split(/[^a-z0-9]+/)
}

/** A server or a watcher never finishes, so nothing of it is cached. */
export function isEndless(name: string): boolean {
  return (
    name.split(/[:-]/).some(word => /^(?:start|dev|preview|serve|watch|storybook|sandbox)$/.test(word)) &&
    !/^build(?::dev)?$/.test(name)
  )
}
