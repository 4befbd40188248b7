// PEP 440. A local version, such as the `+cpu` of `2.1.0+cpu`, names one index's build of a release, and orders nothing here.
import { changesMajor, compareNumbers, type Requirement, type Version, type Versioning } from '@fleet-drift/pins'
import { compare, parse as parsePep440 } from '@renovatebot/pep440'
import { specifierAllows } from './specifier.ts'

const MAX_LENGTH = 200

export const pythonVersioning: Versioning = {
  parse,
  compare: compareVersions,
  isMajorStep: changesMajor,
  allows: (range, version) => specifierAllows(range, version.text),
  respell(text, { kind, version }) {
    const [, prefix = '', wildcard, local = ''] = /^(v?)[^+]*?(\.\*)?(\+.*)?$/.exec(text)!
    if (wildcard === undefined) return kind === 'line' ? undefined : prefix + version.text + local
    const { length } = parse(text)?.version.numbers ?? []
    if (length === 0 || version.prerelease || version.text.includes('!')) return undefined
    const numbers = kind === 'line' ? version.numbers : [...version.numbers, 0, 0]
    return prefix + numbers.slice(0, length).join('.') + wildcard
  },
}

/** The library parses both texts again, so it is asked only where there is more to compare than numbers. */
function compareVersions(a: Version, b: Version): number {
  const isPlain = ({ text, suffix }: Version): boolean => suffix === '' && !text.includes('!')
  return isPlain(a) && isPlain(b) ? compareNumbers(a, b) : compare(a.text, b.text)
}

/** The text after `==`. To Python, `==1.2` is one release, and `==1.2.*` is a line. */
function parse(text: string): Requirement | undefined {
  const isLine = text.endsWith('.*')
  const version = parseVersion(isLine ? text.slice(0, -'.*'.length) : text)
  if (!version) return undefined
  const family = version.numbers[0]! > 1900 ? 'calendar' : ''
  return { kind: isLine ? 'line' : 'exact', version, range: `==${version.text}${isLine ? '.*' : ''}`, family }
}

function parseVersion(written: string): Version | undefined {
  const parsed = written.length > MAX_LENGTH ? null : parsePep440(written)
  if (!parsed) return undefined
  const [text, build] = written.replace(/^v/i, '').split('+') as [string, string?]
  const suffix = text.replace(/^(?:\d+!)?\d+(?:\.\d+)*/, '')
  return { text, numbers: parsed.release, suffix, prerelease: Boolean(parsed.pre ?? parsed.dev), build }
}
