import { rangesMeet } from './semver-range.ts'
import { asSemver } from './semver.ts'
import { compareTags, readTag, spellLike } from './tag.ts'
import { changesMajor, type Requirement, type Versioning } from './versioning.ts'

/** For what has no version scheme of its own: git tags, image tags, labels. Fewer than three numbers name a line. */
export const tagVersioning: Versioning = {
  parse: parseTag,
  compare: compareTags,
  isMajorStep: changesMajor,
  allows: (range, version) => rangesMeet(range, asSemver(version)),
  overlaps: rangesMeet,
  respell(text, wanted) {
    const own = parseTag(text)
    if (!own) return undefined
    if (own.kind === 'exact') return respellTag(text, wanted)
    const [, prefix, wildcards] = /^(\D*)[\d._-]*\d((?:\.[x*])*)$/.exec(text) ?? []
    if (prefix === undefined || wanted.version.prerelease) return undefined
    // As text, since 24.04 is not 24.4.
    const numbers = /^[\d.]*\d/.exec(wanted.version.text)![0].split('.')
    return prefix + numbers.slice(0, own.version.numbers.length).join('.') + wildcards
  },
}

/** A tag that names one release cannot be made from a line such as `22`. */
export function respellTag(text: string, wanted: Requirement): string | undefined {
  const own = readTag(text)
  return own && wanted.kind !== 'line' ? spellLike(own, wanted.version) : undefined
}

function parseTag(text: string): Requirement | undefined {
  const tag = /^lts[/-]/.test(text) ? undefined : readTag(text.replace(/(?:\.[x*]){1,2}$/, ''))
  if (!tag) return undefined
  const { version } = tag
  const isLine = version.numbers.length < 3 && version.suffix === ''
  const family = tag.prefix.replace(/^=|v$/i, '') + schemeOf(version)
  return { kind: isLine ? 'line' : 'exact', version, range: asSemver(version), family }
}

/** A date and a counted version have no order, and neither do two builds. */
export function schemeOf({ numbers, build }: Requirement['version']): string {
  return (numbers[0]! > 1900 ? 'calendar' : '') + (build === undefined ? '' : `+${build}`)
}
