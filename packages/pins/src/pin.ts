import type { Field, Owner, Reach, Role } from '@fleet-drift/core'

/** What kind of declaration a pin is. Rules choose by this, never by file name. */
export type Origin =
  | 'package-manager'
  | 'dev-engines'
  | 'volta'
  | 'tool-table'
  | 'version-file'
  /** `<TOOL>_VERSION` in a workflow or a Dockerfile. */
  | 'variable'
  /** `node-version:` and its like. */
  | 'setup-input'
  /** One of the versions that a job is run on. It is never compared. */
  | 'matrix'
  /** `npm i -g pnpm@10` and its like. */
  | 'command'
  /** Under a `# renovate:` comment. */
  | 'annotation'
  | 'uses'
  | 'gitmodules'
  | 'sources'
  | 'lockstep'
  | 'fork'
  | 'dependency'
  | 'peer'
  | 'override'
  | 'catalog'
  | 'engines'
  /** The oldest release of a language that a project promises to work with, outside `engines`. */
  | 'floor'
  | 'image'
  /** Found by an entry of the config's `pins`. */
  | 'configured'
  /** A format that no rule treats in a way of its own. */
  | 'other'

export interface Digest {
  /** Its place in the declaration, such as `free/linux-x64`. */
  slot: string
  /** The file that it is the digest of, where that is stated. */
  asset?: string
  algorithm: string
  hex: string
  /** The project that publishes the asset, where that is stated. */
  publisher?: string
  /** Absent for a digest that is kept in another file. */
  field?: Field
  assetField?: Field
}

/**
 * What a guard found out about a pin while its repo was read, before any winner was known. It becomes a reason against
 * every move of the pin or, with a range, against some. A range is in the pin's own syntax, or a line such as `3.x`.
 */
export interface Caution {
  code: string
  message: string
  /** It applies only to a version outside this range. */
  outside?: string
  /** It applies only to a version inside this range. */
  inside?: string
  /** The command that moves the pin properly, with `{}` for its new text. */
  command?: string
}

/** One declaration of one subject's version or commit, as its file states it. */
export interface StatedPin {
  subject: string
  /** For people: the version or range as written, else the commit. */
  value: string
  file: string
  line: number
  origin: Origin
  /** The version, range, tag or label. */
  version?: Field
  commit?: Field
  /** The date after a label, with its brackets and the space before them. */
  labelDate?: Field
  digests?: Digest[]
  /** Other text of the declaration that spells out the version, such as a download URL. */
  mentions?: Field[]
  /** Pins are compared only within a variant: an image's `-alpine`, a named catalog, an override's selector. */
  variant?: string
  /** For a floor that is written as a bare version: the range that it stands for, such as `>=1.22`. */
  range?: string
  /** The other subjects that this is a version of: `tool:node` for `image:node`. */
  aliases?: string[]
  /** It stands in a place where versions often differ on purpose, such as a job's input or a Compose file. */
  advisory?: true
  /** It is listed, and neither compared nor reported: a floor, a matrix value. */
  quiet?: true
  /** Something breaks if it differs from the repo's own version. */
  strict?: true
  /** The sentence that says what, where that is certain. */
  consequence?: string
  /** It names its tool beyond doubt, so it counts even where the repo declares no such tool. */
  certain?: true
  /** It stands in `devDependencies`, or their like. */
  dev?: true
  cautions?: Caution[]
  /** The git repo that its tag or commit is from: a URL, or for an action `owner/repo`. */
  source?: string
  /** For a tool, the `owner/repo` that its table says it comes from, in lower case. */
  repository?: string
  /** For an upstream, the path of the submodule that it describes; for an action or a module, its path in its repo. */
  path?: string
  /** For a use of an action or a module: what it is given, such as `input token` or `permission id-token`. */
  surroundings?: string[]
  /** The commit that the repo records for the submodule: its gitlink or, with none, its `ref` in `.gitmodules`. */
  gitlink?: string
  /** The submodule has only a `ref`. */
  byRef?: true
  /** What its file calls it, or the table that it is in: an upstream's name, a variable, a catalog. */
  name?: string
  policy?: 'track-latest' | 'major-gate' | 'locked'
}

/** A pin before it is told which file it is in. */
export type FoundPin = Omit<StatedPin, 'file'>

/** A pin, with what the rest of its repo says it means. Plain data. */
export interface Pin extends StatedPin {
  role: Role
  reach: Reach
  owner: Owner
  /** For a pin on the side: its side folder, as the config's `side` would name it. */
  side?: string
  /** It only repeats a version that the repo declares elsewhere. */
  follows?: true
  /** The places that repeat its value, and so move with it. */
  followers?: Pin[]
}

export function placeOf({ file, line }: { file: string; line: number }): string {
  return `${file}:${line}`
}

/** Whether a pin only uses a tool, in a workflow or a Dockerfile, where other pins declare it for the repo. */
export function isUse(pin: StatedPin): boolean {
  return isJobsOwn(pin) || pin.origin === 'variable' || pin.origin === 'matrix' || pin.origin === 'annotation'
}

/** Whether it is the version that one job or one image runs, which may differ from the repo's on purpose. */
export function isJobsOwn({ origin }: StatedPin): boolean {
  return origin === 'setup-input' || origin === 'command' || origin === 'image'
}

/** The tool that a pin is a version of: its subject, or for an official image its alias. */
export function toolOf({ subject, aliases }: StatedPin): string | undefined {
  return [subject, ...(aliases ?? [])].find(name => name.startsWith('tool:'))
}
