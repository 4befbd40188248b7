// Cargo's requirements mean what npm's ranges do, except that a bare version is a caret and a comma joins two bounds.
import {
  compareNumbers,
  isRange,
  parseSemver,
  rangesMeet,
  asSemver,
  respellRange,
  semverRanges,
  type Version,
  type Versioning,
} from '@fleet-drift/pins'

export const cargoVersioning: Versioning = {
  parse(text) {
    const requirement = semverRanges.parse(asNpmRange(text))
    return requirement && { ...requirement, range: text }
  },
  compare: semverRanges.compare,
  isMajorStep: semverRanges.isMajorStep,
  allows(range, version) {
    const translated = asNpmRange(range)
    if (!isRange(translated) || (version.prerelease && !namesPrereleaseOf(range, version))) return false
    return rangesMeet(translated, asSemver(version))
  },
  respell(text, { version }) {
    return /^\d[\w.+-]*$/.test(text) ? respellRange(`^${text}`, version)?.slice(1) : respellRange(text, version)
  },
}

function asNpmRange(requirement: string): string {
  return requirement
    .split(',')
    .map(bound => bound.trim().replace(/^(?=\d[^*]*$)/, '^'))
    .join(' ')
}

/** A requirement admits a prerelease only if it names one of that same release. */
function namesPrereleaseOf(requirement: string, version: Version): boolean {
  return requirement.split(',').some(bound => {
    const named = parseSemver(bound.replace(/^[\s<>=^~]*/, '').trim())
    return named?.prerelease === true && compareNumbers(named, version) === 0
  })
}
