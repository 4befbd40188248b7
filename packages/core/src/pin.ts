import type { Owner, Reach, Role } from './contract.ts'
import type { Span } from './position.ts'

/** A piece of a file, exactly as it is written there. */
export interface Field extends Span {
  text: string
  line: number
  /** It is a whole unquoted YAML scalar, so that `3.10` must gain quotes to stay `3.10`. */
  bare?: true
  /** The file spells it with escapes, so the span is only good for pointing at. */
  escaped?: true
  /** Its JSON key stands twice with this same value, so that editing one would part them. */
  repeated?: true
}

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
  /** The date after an action's label. */
  labelDate?: Field
  /** That date with its brackets and the space before them. */
  labelDateNote?: Field
  digests?: Digest[]
  /** Other text of the declaration that spells out the version, such as a download URL. */
  mentions?: Field[]
  /** Pins are compared only within a variant: an image's `-alpine`, a named catalog, an override's selector. */
  variant?: string
  /** What its text means as an npm range, where its kind does not say. */
  range?: string
  /** The other subjects that this is a version of: `tool:node` for `image:node`. */
  aliases?: string[]
  /** Differing here is a warning until a policy says more, and what it states makes no other pin an error. */
  advisory?: true
  /** It is listed, and neither compared nor reported: a floor, a matrix value. */
  quiet?: true
  /** Something breaks if it differs from the repo's own version. */
  strict?: true
  /** It names its tool beyond doubt, so it counts even where the repo declares no such tool. */
  certain?: true
  /** Only this command moves it, with `{}` for the version, since a lockfile or generated files go with it. */
  command?: string
  /** It stands in `devDependencies`, or their like. */
  dev?: true
  /** A script in its workflow names the same version, to check that it runs. */
  asserted?: true
  /** Why no edit can move it. */
  stuck?: string
  /** Where a tool's `tool-checksums/` files are, and the versions that have one. */
  checksumFiles?: { folder: string; versions: string[] }
  /** For an upstream, its URL; for an action, `owner/repo`. */
  source?: string
  /** For a tool, the `owner/repo` that its table says it comes from, in lower case. */
  repository?: string
  /** For an upstream, the path of the submodule that it describes; for an action, its path in its repo. */
  path?: string
  /** The commit that the repo records for the submodule: its gitlink or, with none, its `ref` in `.gitmodules`. */
  gitlink?: string
  /** The submodule has only a `ref`. */
  byRef?: true
  /** The name that the declaration gives an upstream. */
  name?: string
  policy?: 'track-latest' | 'major-gate' | 'locked'
}

/** Why a path is not the product's. */
export interface Side {
  /** What the config's `side` would name to take it back. */
  folder: string
  /** The folder has a version file of its own for the pin's tool. */
  ownVersion?: true
}

/** A range that a pin cannot leave. */
export interface Limit {
  range: string
  /** As a clause. */
  why: string
  /** How to have it passed all the same, as a clause. */
  overrule?: string
  /** Staying inside is the maintainer's choice, and no obstacle to be cleared. */
  meant?: true
}

/** A pin, with what the rest of its repo says it means. Plain data. */
export interface Pin extends StatedPin {
  role: Role
  reach: Reach
  owner: Owner
  /** Why it is held, as a clause. */
  held?: string
  side?: Side
  /** The generator, where it is named. */
  ownerName?: string
  /** It only repeats a version that the repo declares elsewhere. */
  follows?: true
  limits?: Limit[]
  /** The places that repeat its value, and so move with it. */
  followers?: Pin[]
}
