import { groupBy, lazily, memoize } from '@fleet-drift/core'
import { constraintOf, kindFor } from '@fleet-drift/ecosystems'
import type { Pin } from '@fleet-drift/pins'

/** Answers questions about the other pins of a pin's file or repo. */
export interface Neighbours {
  /** The pins that could be of its family, because they have the same version. */
  onSameVersion(pin: Pin): Pin[]
  /** The pins whose version is the very same text, as it is through a YAML anchor. */
  withSameText(pin: Pin): Pin[]
  /** All the repo's pins of a subject, in any file. */
  ofSubject(subject: string): Pin[]
}

export function neighboursIn(pins: readonly Pin[]): Neighbours {
  const byFile = lazily(() => groupBy(pins, ({ file }) => file))
  const sharing = (keyOf: (pin: Pin) => unknown): ((pin: Pin) => Pin[]) => {
    const groupsIn = memoize((file: string) => groupBy(byFile().get(file) ?? [], keyOf))
    return pin => {
      const key = keyOf(pin)
      const group = key === undefined ? undefined : groupsIn(pin.file).get(key)
      return group?.filter(other => other.subject !== pin.subject) ?? []
    }
  }
  const bySubject = lazily(() => groupBy(pins, ({ subject }) => subject))
  return {
    ofSubject: subject => bySubject().get(subject) ?? [],
    onSameVersion: sharing(pin =>
      kindFor(pin.subject).families?.mayBelong(pin) ? constraintOf(pin)?.version.text : undefined,
    ),
    withSameText: sharing(({ version }) => version?.start),
  }
}
