// Looks things up in the list of ecosystems.
import { compareText, exportsOf, kindOf, memoize } from '@fleet-drift/core'
import {
  constraintIn,
  constraintOfPin,
  tagVersioning,
  withConstraints,
  type Constraint,
  type Ecosystem,
  type Kind,
  type Pin,
  type Reader,
  type StatedPin,
  type Versioned,
} from '@fleet-drift/pins'
import * as all from './all.ts'

export { SCRIPTS } from './npm/scripts.ts'
export { whyNoReader } from './unread.ts'

export const ecosystems: readonly Ecosystem[] = exportsOf(all)

/** The formats that are known by their path alone, in the order of their names. */
export const readers: readonly Reader[] = ecosystems
  .flatMap(ecosystem => Object.entries(ecosystem.readers))
  .sort(([a], [b]) => compareText(a, b))
  .map(([, reader]) => reader)

/** The config's `pins` may use a kind that no ecosystem has. Its versions are ordered as tags are. */
export const ecosystemOf: (kind: string) => Ecosystem = memoize(
  kind =>
    ecosystems.find(({ kinds }) => kinds.some(({ name }) => name === kind)) ?? {
      name: kind,
      kinds: [{ name: kind, versioning: tagVersioning }],
      readers: {},
    },
)

const kindNamed = memoize((name: string) => ecosystemOf(name).kinds.find(kind => kind.name === name)!)

export const kindFor: (subject: string) => Kind = memoize(subject => kindNamed(kindOf(subject)))

/** What a text would ask for as a version of this subject. */
export function constraintFor(subject: string, text: string | undefined): Constraint | undefined {
  return constraintIn(kindFor(subject).versioning, text)
}

/** Undefined if the pin names no version: `lts/*`, `stable`, `*`, a bare commit. */
export function constraintOf(pin: StatedPin): Constraint | undefined {
  return constraintOfPin(kindFor(pin.subject).versioning, pin)
}

export function versioned(pins: readonly Pin[]): Versioned[] {
  return withConstraints(pins, constraintOf)
}

export function namesTag(pin: StatedPin): boolean {
  return kindFor(pin.subject).namesTag?.(pin) ?? false
}
