import {
  constraintOfPin,
  semverRanges,
  spansMajors,
  type Constraint,
  type StatedPin,
  type Versioning,
} from '@fleet-drift/pins'

/** A library that allows several majors of a package, or any `2.x`, leaves the choice to its users. */
export const npmVersioning: Versioning = {
  ...semverRanges,
  parse(text) {
    const requirement = semverRanges.parse(text)
    return requirement && { ...requirement, isOpen: spansMajors(requirement) || /^\d[\d.]*\.[x*]$/i.test(text) }
  },
}

/** Undefined for a specifier with no lowest version, such as `*`, `catalog:` or a URL. */
export function rangeOf(pin: StatedPin | undefined): Constraint | undefined {
  return pin && constraintOfPin(npmVersioning, pin)
}
