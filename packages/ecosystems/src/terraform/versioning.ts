// A module from a registry has a constraint, such as `~> 5.1`. A module from git has a tag.
import {
  changesMajor,
  compareSemver,
  parseSemver,
  tagVersioning,
  type Requirement,
  type Version,
  type Versioning,
} from '@fleet-drift/pins'

const CLAUSE = /^\s*(~>|[<>!]?=|[<>])?\s*(\S+)\s*$/

export const terraformVersioning: Versioning = {
  parse,
  compare: compareSemver,
  isMajorStep: changesMajor,
  allows(range, version) {
    const isAskedFor = !version.prerelease || range.trim().replace(/^=/, '') === version.text
    return isAskedFor && range.split(',').every(clause => clauseAllows(clause, version))
  },
  respell(text, { kind, version }) {
    const [, operator = '', own] = /^((?:~>|=)?\s*v?)(\d.*)$/.exec(text) ?? []
    if (own === undefined) return undefined
    // A prerelease is installed only if it is asked for exactly, with no space after the `=`.
    const exact = (version.prerelease ? operator.replace(/\s/g, '') : operator) + version.text
    if (!operator.startsWith('~>')) return kind === 'line' ? undefined : exact
    // The number of digits says how far `~>` reaches, so it must stay the same.
    const { length } = parseSemver(own)?.numbers ?? []
    if (length === 0 || version.prerelease) return undefined
    return operator + Array.from({ length }, (_, index) => version.numbers[index] ?? 0).join('.')
  },
}

function parse(text: string): Requirement | undefined {
  const [, operator = '', stated = ''] = CLAUSE.exec(text) ?? []
  const version = parseSemver(stated)
  // A tag may float, as `v1` does, or have a prefix, as `net-v1.2.0` has.
  const isTag = operator === '' && (!version || (stated.startsWith('v') && version.numbers.length < 3))
  if (isTag) return parseGitTag(text)
  if (!version || !['', '=', '~>'].includes(operator)) return undefined
  const family = version.numbers[0]! > 1900 ? 'calendar' : ''
  if (operator !== '~>') return { kind: 'exact', version, range: text, family }
  // `~> 5.1` lets the last number rise, so it counts as the line 5.
  const fixed = version.numbers.slice(0, Math.max(1, version.numbers.length - 1))
  return { kind: 'line', version: parseSemver(fixed.join('.'))!, range: text, family }
}

function parseGitTag(text: string): Requirement | undefined {
  const tag = tagVersioning.parse(text)
  return tag && { ...tag, range: tag.kind === 'line' ? `~> ${tag.version.text}.0` : tag.version.text }
}

function clauseAllows(clause: string, version: Version): boolean {
  const [, operator = '=', text = ''] = CLAUSE.exec(clause) ?? []
  const bound = parseSemver(text)
  if (!bound) return false
  const order = compareSemver(version, bound)
  if (operator === '=') return order === 0
  if (operator === '!=') return order !== 0
  if (operator === '~>') {
    const keepsLine = bound.numbers.slice(0, -1).every((number, index) => number === (version.numbers[index] ?? 0))
    return order >= 0 && keepsLine && bound.prerelease === version.prerelease
  }
  if (order === 0) return operator.endsWith('=')
  return order > 0 === operator.startsWith('>')
}
