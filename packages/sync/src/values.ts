import compare from 'semver/functions/compare.js'
import coerce from 'semver/functions/coerce.js'

const VERSION = /^[v^~>=]{0,2}\d{1,6}(?:\.\d{1,9}){0,2}(?:-[\w.]{1,30})?$/

export function isVersion(value: string): boolean {
  return VERSION.test(value)
}

/** Whether a value is known to be the other, or a lower version. Commits and content have no order here. */
export function isAtMost(value: string, other: string): boolean {
  const [a, b] = [value, other].map(text => (isVersion(text) ? coerce(text, { includePrerelease: true }) : null))
  return value === other || (!!a && !!b && compare(a, b) <= 0)
}
