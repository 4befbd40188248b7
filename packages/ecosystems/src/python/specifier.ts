// PEP 440's specifiers. The library parses and orders the versions, but its own `satisfies` differs from pip around
// prereleases, epochs and short versions.
import { compare, parse } from '@renovatebot/pep440'

type Parsed = NonNullable<ReturnType<typeof parse>>

const CLAUSE = /^\s*(===|[=!~<>]=|[<>])\s*(\S{1,200}?)(\.\*)?\s*$/

/** Prereleases count too, since the version is asked for by name. */
export function specifierAllows(specifier: string, version: string): boolean {
  return specifier.split(',').every(clause => clauseAllows(clause, version))
}

function clauseAllows(clause: string, text: string): boolean {
  const [, operator, stated = '', wildcard] = CLAUSE.exec(clause) ?? []
  if (operator === '===') return stated.toLowerCase() === text.toLowerCase()
  const [bound, version] = [parse(stated), parse(text)]
  if (!bound || !version) return false
  if (wildcard) {
    const isInLine = startsWith(version, bound, bound.release.length)
    return operator === '==' ? isInLine : operator === '!=' && !isInLine
  }
  const order = compare(text, stated.split('+')[0]!)
  switch (operator) {
    case '==':
      return order === 0
    case '!=':
      return order !== 0
    case '<=':
      return order <= 0
    case '>=':
      return order >= 0
    case '<':
      // `<2.0` leaves out the prereleases of 2.0 too.
      return bound.pre || bound.dev ? order < 0 : compare(text, `${stated}.dev0`) < 0
    case '>':
      // `>2.0` leaves out the post-releases of 2.0 too.
      return order > 0 && (Boolean(bound.post ?? bound.dev) || !isPostReleaseOf(version, bound))
    default:
      return order >= 0 && bound.release.length > 1 && startsWith(version, bound, bound.release.length - 1)
  }
}

/** Whether both have the same first numbers. Missing numbers are zeros. */
function startsWith(version: Parsed, bound: Parsed, count: number): boolean {
  const isSameAt = (_: unknown, index: number): boolean => (version.release[index] ?? 0) === (bound.release[index] ?? 0)
  return version.epoch === bound.epoch && Array.from({ length: count }).every(isSameAt)
}

function isPostReleaseOf(version: Parsed, bound: Parsed): boolean {
  const isSameRelease = startsWith(version, bound, Math.max(version.release.length, bound.release.length))
  return Boolean(version.post) && isSameRelease && String(version.pre) === String(bound.pre)
}
