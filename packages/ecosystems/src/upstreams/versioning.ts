import {
  asSemver,
  constraintOfPin,
  readTag,
  respellTag,
  schemeOf,
  tagVersioning,
  type Constraint,
  type StatedPin,
  type Versioning,
} from '@fleet-drift/pins'

/** An upstream is at one release, however few numbers that has. One file may write `curl-8_19_0` and another `8.19.0`. */
export const upstreamVersioning: Versioning = {
  ...tagVersioning,
  parse(text) {
    const version = readTag(text)?.version
    return version && { kind: 'exact', version, range: asSemver(version), family: schemeOf(version) }
  },
  respell: respellTag,
}

export function releaseOf(pin: StatedPin): Constraint | undefined {
  return constraintOfPin(upstreamVersioning, pin)
}
