import { shellWord, type Finding, type Mode, type Place, type Severity, type SourceCommit } from '@fleet-drift/core'
import type { NewValue } from '@fleet-drift/pins'
import type { ItemName } from './content/item.ts'
import type { Version } from './content/version.ts'
import type { BreakingEntry } from './pins/changelog.ts'
import type { Reference } from './whole/references.ts'
import type { WrittenFor } from './whole/written-for.ts'

interface Decided {
  subject: string
  /** Why it won, as a clause that names no repo. */
  why: string
  /** Where the value stands. Absent when only a policy states it. */
  source?: Place
  /** The repo that the config names with `from`. It is not checked against itself. */
  from?: string
  /** Whether the config names the value or its source. Then newer pins are reported too. */
  named: boolean
  /** From a policy. */
  severity?: Severity
}

interface Scoped {
  /** Which of the subject's pins it is for: see `scopeOf`. */
  scope: string
  /** For a subject that is named by its path alone: the git host that it is for. Absent, it is for any. */
  host?: string
}

export interface VersionTarget extends Decided, Scoped {
  kind: 'version'
  /** Set when each major has a target of its own. */
  major?: number
  newValue: NewValue
  /** The subjects that the config has move with it, as patterns. */
  family?: string[]
  /** It is a release that no repo asks for yet, so only a pin that excludes it is behind. */
  release?: true
  /** Only advisory pins have this version. Its scope also has a target for the version that repos declare. */
  advisory?: true
  /** Only one repo holds the subject, so the `version/*` rules say all there is to say. */
  alone?: true
  /** The breaking changes of the fleet's repo that releases it. Only a plan has these. */
  changelog?: { repo: string; entries: BreakingEntry[] }
}

export interface CommitTarget extends Decided, Scoped {
  kind: 'commit'
  newValue: NewValue
  /** The commits that are behind it. */
  older: string[]
  /** The commits that are as good as it, or that already have a finding. */
  settled: string[]
}

/** It has no `variant` if the source deleted it. */
export interface ContentTarget extends Decided, ItemName, Partial<Version> {
  kind: 'content'
  mode?: Mode
  /** A file's bytes in base64, or the text of a block or script. Absent if it may not or could not be read. */
  content?: string
  /** The variants and shapes that it replaced. */
  older: string[]
  /** Their texts with pins masked, the newest first, where the item needs them. */
  bases?: { text: string; name?: string }[]
  /** For a repo that differs: the newest version that its history shows it took in. 0 is this one, and 1 the first base. */
  reached?: [repo: string, index: number][]
  /** The pins in it whose value a policy names, so that a copy may follow them downwards. */
  lowers?: string[]
  /** Only one repo has it, and this many agree on an older one. */
  against?: number
  /** Whether history was whole, so that any other variant is certainly a fork. */
  certain: boolean
  /** Whether a repo without it is `fleet/missing`. */
  required: boolean
  /** What it names that its source has. Absent if that is not known, as with an older targets file. */
  references?: Reference[]
  writtenFor?: WrittenFor[]
  /** The commits that gave the source its latest versions, the newest first. Only a plan has these. */
  log?: (SourceCommit & Pick<Version, 'variant' | 'shape'>)[]
  /** No entry of the config lists it. It is written only where another change needs it. */
  isUnlisted?: true
}

/** The value that the fleet should have for one subject. Plain data: the targets file holds these. */
export type Target = VersionTarget | CommitTarget | ContentTarget

/** A place that differs from its target. */
export interface Drift {
  finding: Finding
  target: Target
  /** The repo's own URL for an upstream, or `owner/repo` for an action. */
  url?: string
  /** For a copy: the source's commits that it lacks. */
  commits?: SourceCommit[]
}

/** What a change ends: a drift, or one of the repo's own findings, which has no target. */
export type Part = Omit<Drift, 'target'> & { target?: Target; comesAlong?: true }

export function describePlace({ repo, file, line }: Place): string {
  return `${repo} ${file}:${line}`
}

/** The command that would end a drift: `sync`, or `check --fix` in a repo that has only a targets file. */
export interface Mender {
  command: 'sync' | 'fix'
  /** The config says `major: true`. */
  makesMajors: boolean
}

/** `sync` proposes a move that needs review as a draft. `--fix` has no reviewer, so it needs the config's consent. */
export function acceptsReview({ command, makesMajors }: Mender, isMajor: boolean): boolean {
  return command === 'sync' || (isMajor && makesMajors)
}

export function automaticFix({ command }: Mender, subject: string): string {
  return command === 'sync'
    ? `Run \`fleet-drift sync --subject ${shellWord(subject)}\``
    : 'Run `fleet-drift check --fix` to catch up'
}
