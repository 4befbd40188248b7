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
}
