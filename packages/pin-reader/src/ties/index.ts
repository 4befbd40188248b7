import { kindOf, type Pin, type Tie } from '@fleet-drift/core'
import { isMajorFor, leewayOf } from '../leeway.ts'
import { movePin } from '../move.ts'
import { versionOf, type NewValue } from '../new-value.ts'
import { agree, constraintOf, parseConstraint } from '../versions/constraint.ts'
import { areRelated } from './families.ts'

/**
 * What else moves when a pin does.
 * @param sameVersion The other packages that its file keeps on its version.
 */
export function tiesOf(pin: Pin, newValue: NewValue, sameVersion: readonly Pin[] = []): Tie[] | undefined {
  const version = versionOf(pin, newValue)
  if (!version) return undefined
  const tieTo = (other: Pin, kind: Tie['kind']): Tie => {
    // A hash is that of one package, so only what repeats that package can take it.
    const move = movePin(other, {
      version: version.text,
      digests: other.subject === pin.subject ? newValue.digests : undefined,
    })
    const { subject, file, line, value: saw } = other
    const wanted = move.edits?.find(edit => edit.kind === 'splice')?.text ?? version.text
    const meant = leewayOf(other, version)?.movable === false || undefined
    return { kind, meant, subject, file, line, saw, wanted, major: isMajorFor(other, version) || undefined, ...move }
  }
  const isThere = (other: Pin): boolean =>
    agree(constraintOf(other)!, parseConstraint(kindOf(other.subject), version.text)!)
  const followersOf = ({ followers = [] }: Pin): Tie[] =>
    followers.filter(other => !isThere(other)).map(other => ({ ...tieTo(other, 'follower'), strict: other.strict }))
  const family = sameVersion
    .filter(({ subject }) => newValue.family?.includes(subject))
    .flatMap((other): Tie[] =>
      areRelated(pin.subject, other.subject)
        ? [{ ...tieTo(other, 'family'), strict: true }, ...followersOf(other)]
        : [{ ...tieTo(other, 'family'), strict: true, ifPeers: true }],
    )
  const ties = [...followersOf(pin), ...family]
  return ties.length > 0 ? ties : undefined
}
