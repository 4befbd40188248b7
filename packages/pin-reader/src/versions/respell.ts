import type { SubjectKind } from '@fleet-drift/core'
import { parseConstraint, type Constraint } from './constraint.ts'
import { compareVersions, parseVersion, readTag, spellLike, type Version } from './version.ts'

/**
 * The text that asks for `wanted` the way that `text` asks for its own version: the same operator, prefix and
 * precision. Undefined if that takes a guess.
 */
export function respell(kind: SubjectKind, text: string, wanted: Constraint): string | undefined {
  const own = parseConstraint(kind, text)
  if (!own) return undefined
  // `~> 5.0` keeps its operator and its length.
  const [, pessimistic, digits] = /^(~>\s*)([\d.]+)$/.exec(text) ?? []
  if (pessimistic)
    return (
      pessimistic +
      digits!
        .split('.')
        .map((_, index) => wanted.version.numbers[index] ?? 0)
        .join('.')
    )
  if (kind === 'cargo' && /^\d[\w.+-]*$/.test(text)) return respellRange(`^${text}`, wanted.version)?.slice(1)
  if (own.kind === 'lowest' || own.kind === 'range') return respellRange(text, wanted.version)
  if (own.kind === 'exact') return wanted.kind === 'line' ? undefined : spellLike(readTag(text)!, wanted.version)
  const [, prefix, wildcards] = /^(\D*)[\d._-]*\d((?:\.[x*])*)$/.exec(text) ?? []
  if (prefix === undefined || wanted.version.prerelease) return undefined
  // As text, since 24.04 is not 24.4.
  const numbers = /^[\d.]*\d/.exec(wanted.version.text)![0].split('.')
  return prefix + numbers.slice(0, own.version.numbers.length).join('.') + wildcards
}

function respellRange(text: string, version: Version): string | undefined {
  const match = /^((?:\^|~|>=|=)?\s*v?)(\d+(?:\.\d+){0,2})((?:\.[x*]){1,2}|-[\w.-]+)?(\+[\w.-]*)?$/.exec(text)
  if (!match) return undefined
  const [, operator, digits, tail = ''] = match
  const precision = digits!.split('.').length
  const short = version.numbers.slice(0, precision).join('.')
  const wildcards = tail.startsWith('.') ? tail : ''
  if (precision < 3 && compareVersions(parseVersion(short)!, version) === 0) return operator + short + wildcards
  // `1.x` and `1.2` have no way to state a higher floor inside their line.
  if (precision < 3 && !/[\^~>]/.test(operator!)) return undefined
  return operator + version.text
}
