import { uniqueBy, type Digest, type Pin } from '@fleet-drift/core'
import { digestKey } from './digest.ts'
import { demandOf } from './versions/demand.ts'

/** Where a pin should move to: a version or a commit, and all that is known to belong to it. Plain data. */
export interface Goal {
  /** As the winner spells it. */
  version?: string
  /** The upstream's own name for the version, where a declaration states it. */
  tag?: string
  commit?: string
  labelDate?: string
  digests?: Digest[]
  /** Why nothing should move there yet. */
  disputed?: string
}

/** Pools what the holders of the winning value know about it. */
export function goalOf(holders: readonly Pin[]): Goal {
  const first = holders[0]!
  const goal: Goal = { version: demandOf(first) && first.version!.text }
  goal.tag = holders.find(pin => pin.origin === 'lockstep' && pin.version)?.version!.text

  const commits = holders.flatMap(pin => (pin.gitlink ?? pin.commit?.text)?.toLowerCase() ?? [])
  goal.commit = commits.reduce<string | undefined>(
    (longest, commit) => (commit.length > (longest?.length ?? 0) ? commit : longest),
    undefined,
  )
  if (commits.some(commit => !goal.commit!.startsWith(commit))) {
    // Holders of a moving tag such as v4 may well differ. It still leaves no commit to copy.
    goal.commit = undefined
    if (demandOf(first)?.kind === 'exact') goal.disputed = `${goal.version} stands for more than one commit`
  }
  goal.labelDate = holders
    .flatMap(pin => pin.labelDate?.text ?? [])
    .sort()
    .at(-1)

  const stated = holders.flatMap(pin => pin.digests ?? [])
  if (stated.length === 0) return goal
  const digests = uniqueBy(stated, digest => `${digestKey(digest)} ${digest.slot} ${digest.hex}`)
  goal.digests = digests.map(({ slot, asset, algorithm, hex, publisher }) => ({
    slot,
    asset,
    algorithm,
    hex,
    publisher,
  }))
  if (uniqueBy(digests, digestKey).length < uniqueBy(digests, digest => digestKey(digest) + digest.hex).length) {
    goal.digests = undefined
    if (first.origin !== 'image') goal.disputed = `${goal.version} has two digests for one file`
  }
  return goal
}
