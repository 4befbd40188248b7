// What else moves when a pin does.
import { constraintFor, constraintOf, kindFor } from '@fleet-drift/ecosystems'
import { agree, type NewValue, type Pin } from '@fleet-drift/pins'
import type { Judged, TiedMove } from './judged.ts'
import type { Neighbours } from './neighbours.ts'

export function tiesOf(
  { pin, to, wanted }: Judged,
  neighbours: Neighbours | undefined,
  judge: (pin: Pin, to: NewValue) => Judged,
): TiedMove[] {
  if (!wanted) return []
  const version = wanted.version.text
  const tieTo = (other: Pin, kind: TiedMove['kind'], isUnconfirmed?: boolean): TiedMove => {
    // A hash is that of one package, so only a place that repeats that package can take it.
    const digests = other.subject === pin.subject ? to.digests : undefined
    return { ...judge(other, { version, digests }), kind, isUnconfirmed }
  }
  const isThere = (other: Pin): boolean => {
    const there = constraintFor(other.subject, version)
    return there !== undefined && agree(constraintOf(other)!, there)
  }
  const followersOf = ({ followers = [] }: Pin): TiedMove[] =>
    followers.filter(other => !isThere(other)).map(other => tieTo(other, 'follower'))
  // Both the winner's file and this one must keep them on one version.
  const relatives = to.family && neighbours?.onSameVersion(pin).filter(({ subject }) => to.family!.includes(subject))
  const family = (relatives ?? []).flatMap(other =>
    kindFor(pin.subject).families!.byName(pin.subject, other.subject)
      ? [tieTo(other, 'family'), ...followersOf(other)]
      : [tieTo(other, 'family', true)],
  )
  return [...followersOf(pin), ...family].filter(({ edits }) => edits?.length !== 0)
}
