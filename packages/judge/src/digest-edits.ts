import { groupBy } from '@fleet-drift/core'
import { spellDigest, type Digest } from '@fleet-drift/pins'
import { unknownDigest } from './guards/editing.ts'
import { Refusal, type Replacement } from './replacement.ts'

/** Replaces each of a pin's digests with the one that is known for the same file of the new version. */
export function digestReplacements(
  own: readonly Digest[],
  known: readonly Digest[],
  from: string,
  to: string,
): Replacement[] {
  if (own.length === 0) return []
  const [byAsset, bySlot] = [groupBy(known, ({ asset }) => asset), groupBy(known, ({ slot }) => slot)]
  return own.flatMap(digest => {
    if (!digest.field) return []
    const asset = from === '' ? digest.asset : digest.asset?.replaceAll(from, to)
    const fits = (other: Digest): boolean => canReplace(digest, other)
    const sameAsset = asset === undefined ? [] : (byAsset.get(asset) ?? []).filter(fits)
    // A release may rename its assets. Then the platform decides, and the new name comes along.
    const matches = sameAsset.length > 0 ? sameAsset : (bySlot.get(digest.slot) ?? []).filter(fits)
    const match = matches.find(({ algorithm }) => algorithm === digest.algorithm) ?? matches[0]
    const label = digest.slot || digest.asset || 'the package'
    if (!match)
      throw new Refusal(
        unknownDigest,
        `no pin of ${to || 'the new commit'} has a ${digest.algorithm} digest for ${label}`,
      )
    if (matches.some(({ algorithm, hex }) => algorithm === match.algorithm && hex !== match.hex)) {
      throw new Refusal(unknownDigest, `more than one digest could be the one for ${label}`)
    }
    const replacement: Replacement = [digest.field, spellDigest(digest.field.text, match)]
    if (!digest.assetField) return [replacement]
    if (match.asset !== asset && !/^\w[\w.+@-]*$/.test(match.asset!)) {
      throw new Refusal(unknownDigest, `the new asset for ${label} is not a plain file name`)
    }
    return [replacement, [digest.assetField, match.asset!]]
  })
}

function canReplace({ algorithm, publisher, asset, field }: Digest, other: Digest): boolean {
  // Corepack's hash names its algorithm, and takes any.
  const takesAlgorithm = other.algorithm === algorithm || /^sha\d+\./.test(field!.text)
  const isSamePublisher = !other.publisher || !publisher || other.publisher === publisher
  return takesAlgorithm && isSamePublisher && (asset === undefined || other.asset !== undefined)
}
