import { kindOf, uniqueBy, type Digest, type Pin } from '@fleet-drift/core'
import { digestKey } from './digest.ts'
import { agree, constraintOf, parseConstraint, type Constraint, type Versioned } from './versions/constraint.ts'
import type { Version } from './versions/version.ts'

/** Where a pin should move to: a version or a commit, and all that is known to belong to it. Plain data. */
export interface NewValue {
  /** As the winner spells it. */
  version?: string
  /** The upstream's own name for the version, where a declaration states it. */
  tag?: string
  /** For an action: the other tags that are known to stand for it, such as `v7` for `v7.0.1`. */
  tags?: string[]
  /** For a dependency: the packages that its holders keep on this same version. */
  family?: string[]
  commit?: string
  labelDate?: string
  digests?: Digest[]
  /** Why nothing should move there yet. */
  disputed?: string
}

/** Pools what the holders of the winning value know about it. */
export function newValueFrom(holders: readonly Pin[]): NewValue {
  const first = holders[0]!
  const newValue: NewValue = { version: constraintOf(first) && first.version!.text }
  newValue.tag = holders.find(pin => pin.origin === 'lockstep' && pin.version)?.version!.text

  const commits = holders.flatMap(pin => (pin.gitlink ?? pin.commit?.text)?.toLowerCase() ?? [])
  newValue.commit = commits.reduce<string | undefined>(
    (longest, commit) => (commit.length > (longest?.length ?? 0) ? commit : longest),
    undefined,
  )
  if (commits.some(commit => !newValue.commit!.startsWith(commit))) {
    // Holders of a moving tag such as v4 may well differ. It still leaves no commit to copy.
    newValue.commit = undefined
    if (constraintOf(first)?.kind === 'exact') newValue.disputed = `${newValue.version} stands for more than one commit`
  }
  newValue.labelDate = holders
    .flatMap(pin => pin.labelDate?.text ?? [])
    .sort()
    .at(-1)

  const stated = holders.flatMap(pin => pin.digests ?? [])
  if (stated.length === 0) return newValue
  const digests = uniqueBy(stated, digest => `${digestKey(digest)} ${digest.slot} ${digest.hex}`)
  newValue.digests = digests.map(({ slot, asset, algorithm, hex, publisher }) => ({
    slot,
    asset,
    algorithm,
    hex,
    publisher,
  }))
  if (uniqueBy(digests, digestKey).length < uniqueBy(digests, digest => digestKey(digest) + digest.hex).length) {
    newValue.digests = undefined
    if (first.origin !== 'image') newValue.disputed = `${newValue.version} has two digests for one file`
  }
  return newValue
}

export function versionOf({ subject }: Pin, { version }: NewValue): Version | undefined {
  return version === undefined ? undefined : parseConstraint(kindOf(subject), version)?.version
}

/** The floating tags among an action's pins that stand for the winner. */
export function floatingTags(items: readonly Versioned[], winner: Constraint): string[] {
  const floating = items.filter(({ constraint }) => constraint.kind === 'line' && agree(constraint, winner))
  // A label may leave out the `v` of its tag.
  const seen = floating.filter(({ pin }) => !pin.commit || pin.value.startsWith('v'))
  return [...new Set(seen.map(({ pin }) => pin.value))].sort()
}
