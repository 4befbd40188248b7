import { kindOf } from '@fleet-drift/core'
import {
  constraintOfPin,
  lowestOf,
  parseSemver,
  respellRange,
  semverRanges,
  tagVersioning,
  type Constraint,
  type StatedPin,
  type Versioning,
} from '@fleet-drift/pins'

const RANGE = /^[\^~<>]|\|\||\s|\+$/

/** A tool is spelled like a tag, or is a semver range such as `^10` or `2.30+`. */
export const toolVersioning: Versioning = {
  ...tagVersioning,
  parse(text) {
    if (!RANGE.test(text)) return tagVersioning.parse(text)
    const range = text.replace(/^(v?[\d.]+)\+$/, '>=$1')
    const version = parseSemver(lowestOf(range) ?? '')
    return version && { kind: 'range', version, range, family: '' }
  },
  respell: (text, wanted) =>
    RANGE.test(text) ? respellRange(text, wanted.version) : tagVersioning.respell(text, wanted),
}

/** For a tool, its official image, or its floor. */
export function toolVersionOf(pin: StatedPin): Constraint | undefined {
  return constraintOfPin(kindOf(pin.subject) === 'engine' ? semverRanges : toolVersioning, pin)
}
