import type { FileIndex, Repo } from '@fleet-drift/core'
import type { PinGuard } from './guard.ts'
import type { Pin, StatedPin } from './pin.ts'
import type { Reader, RepoPins } from './reader.ts'
import type { Versioning } from './versions/versioning.ts'

/** All that the product knows of one ecosystem. Only `name`, `kinds` and `readers` are needed. */
export interface Ecosystem {
  /** As a report names it. */
  name: string
  kinds: readonly Kind[]
  /** By name. Where two pins tie for the win, the reader whose name sorts first supplies the one that is shown. */
  readers: Record<string, Reader>
  lockfiles?: readonly Lockfile[]
  /** They are asked in this order. */
  guards?: readonly PinGuard[]
  /** The files at a repo's root that hold its own choices, which `init` never proposes to share whole. */
  ownFiles?: RegExp
  /** For files that no path identifies, such as the manifests that a workspace lists. */
  finder?: { kinds: readonly string[]; find(repo: Repo): Promise<StatedPin[]>; files(repo: Repo): Promise<FoundFiles> }
  /** The pins to classify, where those are not simply the stated pins of its kinds. */
  gather?(context: RepoPins): Promise<StatedPin[]>
  /** Refines the pins' reach before the guards see them. It gives the pins that count. */
  beforeGuards?(pins: Pin[], context: RepoPins): Promise<Pin[]>
  /** Passes what the guards found from one pin to another. */
  afterGuards?(pins: readonly Pin[]): void
  /** What the repo releases for other repos to depend on. */
  publishes?(repo: Repo): Promise<Published[]>
  /** What a shared file can name besides paths, and so may need in the repo that gets it. */
  nameables?: readonly Nameable[]
  /** What would stop starting or calling something, once these files are edited. */
  brokenBy?(before: Repo, after: Repo, edited: readonly string[]): Promise<Broken[]>
  /** What guards in another repo need to know of these pins, which hold a winning version. */
  describeWinner?(holders: readonly Pin[], context: RepoPins): Promise<Record<string, string>>
}

/** The files that a finder reads, and those of the same format that it leaves. */
export interface FoundFiles {
  read: string[]
  unread: { file: string; why: string }[]
}

/** One kind of subject, such as the `cargo` of `cargo:serde`. */
export interface Kind {
  name: string
  versioning: Versioning
  /** The severity of trailing the fleet. The default is a warning, for what moves at each repo's own pace. */
  acrossRepos?: 'error'
  /** The severity of differing inside one repo, if a `version/*` rule compares this kind. */
  insideRepo?: 'error' | 'warning'
  /** Whether the fleet compares a pin. By default it compares all that are not quiet. */
  isCompared?(pin: Pin): boolean
  /** Whether a pin's version is the name of a git tag, so that only a tag which exists may be written. */
  namesTag?(pin: StatedPin): boolean
  /** For a kind whose pins have `surroundings`: what the subject's own repo declares at a path, if anything. */
  interfaceAt?(repo: Repo, path: string): Promise<Interface | undefined>
  followers?: Followers
  families?: Families
  releases?: Releases
}

/** Which places repeat another pin's version, and so move with it. */
export interface Followers {
  /** Whether others may follow this pin. */
  leads(pin: Pin): boolean
  /** The subject that a pin of the same ecosystem would follow. */
  follows(pin: Pin): string | undefined
  /** The kinds whose pins can name a subject of this one among their `aliases`. */
  aliasKinds?: readonly string[]
}

/** Which packages are released together, and so move in one change. */
export interface Families {
  /** Whether a pin can be part of a family with those that have the same version in its file. */
  mayBelong(pin: Pin): boolean
  /** Whether the names of two subjects show that they are one project's. */
  byName(a: string, b: string): boolean
  /** Whether the repo's files show it for two pins whose names do not. */
  byFiles(a: Pin, b: Pin, context: RepoPins): Promise<boolean>
}

/** How the tags of a fleet's own repo tell the releases of a subject. */
export interface Releases {
  /** A pin spells the version as its tag does, with the `v`. */
  isSpelledAsTag?: true
  /** Its tags may start with the package's name, as `name@1.2.0` and `name-v1.2.0` do. */
  hasNamedTags?: true
  /** The `owner/repo` that releases a subject, where the subject's name says so. */
  repoOf?(subject: string): string | undefined
  /** Whether a major is still a release of this subject. */
  includesMajor?(subject: string, major: number): boolean
  /** Reads, from the files of the latest release, the ranges of releases that were taken back. */
  withdrawn?(repo: Repo): Promise<string[]>
}

/** A file that records the versions of a manifest, and so goes stale when one of them is edited. */
export interface Lockfile {
  name: string
  /** The name of the manifests whose pins it records. */
  manifest: string
  /** The command that brings it up to date. */
  refresh: string
  /** `sync` runs that command itself. Otherwise a pin that it records is never edited. */
  isRefreshedBySync?: true
  /** The tool needs it for every manifest, so it counts even where it is not committed. */
  isRequired?: true
  /** The command that moves a pin and updates the lockfile, with `{}` for the new version. */
  commandToMove?(pin: Pin, repo: FileIndex): string | undefined
}

/** Something that a repo releases, and other repos may depend on. */
export interface Published {
  subject: string
  /** For a member of a workspace, whose tags need not be the repo's plain ones. */
  member?: { version: string; folder?: string }
}

/** The inputs and secrets of an action or a module, spelled as a pin's `surroundings` are. */
export interface Interface {
  takes: string[]
  requires: string[]
}

/** One kind of thing that a text can name, such as a script of package.json. */
export interface Nameable {
  noun: string
  /** A document that tells people to run it needs it too. */
  countsInProse?: true
  /** It may give too many, since only what the source repo offers counts. */
  namedIn(lines: readonly string[], file: string): Named[]
  /**
   * The names that a repo has, as seen from a file.
   * @param except A file whose own use of a name does not show that the repo has it.
   */
  offeredBy(repo: Repo, file: string, except?: string): Promise<Set<string>>
}

export interface Named {
  name: string
  /** As the text spells it, such as `lodash/fp` for `lodash`. */
  word: string
}

export interface Broken {
  /** A clause, as a guard's message is. */
  message: string
  /** The files whose shared versions might mend it. */
  files: string[]
}
