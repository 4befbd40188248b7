import type { Digest } from './pin.ts'

/** Where a pin should move to: a version or a commit, and all that is known to belong to it. Plain data. */
export interface NewValue {
  /** As the winner spells it. */
  version?: string
  /** The upstream's own name for the version, where a declaration states it. */
  tag?: string
  /** The git tags that are known to stand for it, such as `v7` and `v7.0.1`. */
  tags?: string[]
  /** The packages that its holders keep on this same version. */
  family?: string[]
  commit?: string
  /** As YYYY-MM-DD. */
  labelDate?: string
  digests?: Digest[]
  /** How its holders contradict each other, if they do. */
  disputed?: string
  /** What the winner's own repo knows about it, for its ecosystem's guards. See `Ecosystem.describeWinner`. */
  facts?: Record<string, string>
  /** Where its major is in use. Absent if that is not known, as with an older targets file. */
  precedents?: Precedent[]
  /** For each path that the fleet uses, if the subject's own repo was at hand. */
  declared?: Declared[]
}

/** How the repos that are on the winning major use it at one path. */
export interface Precedent {
  path: string
  repos: number
  /** What all of those repos give it. `since` is the lowest version of another major that some repo gives it too. */
  common: { thing: string; since?: string }[]
}

/** How the winning version's own declaration at one path differs from those of the fleet's other versions. */
export interface Declared {
  path: string
  isGone?: true
  /** The inputs and secrets that it no longer takes. */
  dropped: string[]
  /** Those that it newly requires. */
  required: string[]
}
