import { uniqueBy } from '@fleet-drift/core'
import { constraintOf } from '@fleet-drift/ecosystems'
import { agree, digestKey, type Constraint, type NewValue, type Pin, type Versioned } from '@fleet-drift/pins'

/** Pools what the holders of the winning value know about it. */
export function newValueFrom(holders: readonly Pin[]): NewValue {
  const first = holders[0]!
  const version = constraintOf(first) && first.version!.text
  return {
    version,
    tag: holders.find(pin => pin.origin === 'lockstep' && pin.version)?.version!.text,
    labelDate: holders
      .flatMap(pin => /\d[\d-]+/.exec(pin.labelDate?.text ?? '')?.[0] ?? [])
      .sort()
      .at(-1),
    ...commitOf(holders, version),
    ...digestsOf(holders, version),
  }
}

function commitOf(holders: readonly Pin[], version: string | undefined): Pick<NewValue, 'commit' | 'disputed'> {
  const commits = holders.flatMap(pin => (pin.gitlink ?? pin.commit?.text)?.toLowerCase() ?? [])
  const longest = commits.reduce((best, commit) => (commit.length > best.length ? commit : best), '')
  if (commits.every(commit => longest.startsWith(commit))) return { commit: longest || undefined }
  // Holders of a moving tag such as v4 may well differ. That is no dispute, but it leaves no commit to copy.
  return constraintOf(holders[0]!)?.kind === 'exact' ? { disputed: `${version} stands for more than one commit` } : {}
}

function digestsOf(holders: readonly Pin[], version: string | undefined): Pick<NewValue, 'digests' | 'disputed'> {
  const stated = holders.flatMap(pin => pin.digests ?? [])
  if (stated.length === 0) return {}
  const digests = uniqueBy(stated, digest => `${digestKey(digest)} ${digest.slot} ${digest.hex}`)
  const isDisputed =
    uniqueBy(digests, digestKey).length < uniqueBy(digests, digest => digestKey(digest) + digest.hex).length
  if (!isDisputed)
    return {
      digests: digests.map(({ slot, asset, algorithm, hex, publisher }) => ({
        slot,
        asset,
        algorithm,
        hex,
        publisher,
      })),
    }
  // An image's tag is pushed again for each rebuild.
  return holders[0]!.origin === 'image' ? {} : { disputed: `${version} has two digests for one file` }
}

/** The git tags that some pins use, and that stand for the winner: its own, and floating ones such as `v7`. */
export function knownTags(items: readonly Versioned[], winner: Constraint): string[] {
  const fitting = items.filter(({ constraint }) => agree(constraint, winner))
  // The label beside a commit may leave out the `v` of its tag.
  const seen = fitting.filter(({ pin }) => !pin.commit || pin.value.startsWith('v'))
  const standingFor = seen.filter(({ constraint }) => constraint.kind === 'line' || winner.kind === 'exact')
  return [...new Set(standingFor.map(({ pin }) => pin.value))].sort()
}
