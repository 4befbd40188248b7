import { changesMajor, compareSemver, parseSemver, type Versioning } from '@fleet-drift/pins'

/** A requirement names one version. The only range is the `[low, high]` of a `retract` line. */
export const goVersioning: Versioning = {
  parse(text) {
    const version = parseSemver(text)
    return version && { kind: version.numbers.length < 3 ? 'line' : 'exact', version, range: text, family: '' }
  },
  compare: compareSemver,
  isMajorStep: changesMajor,
  allows(range, version) {
    const [, from = range, to = range] = /^\[\s*([^\s,]+)\s*,\s*([^\s,\]]+)\s*\]$/.exec(range) ?? []
    const [low, high] = [parseSemver(from), parseSemver(to)]
    return !!low && !!high && compareSemver(low, version) <= 0 && compareSemver(version, high) <= 0
  },
  respell: (text, { kind, version }) =>
    kind === 'line' ? undefined : (text.startsWith('v') ? 'v' : '') + version.text,
}

/** From 2 on, each major of a module has a path of its own: `example.com/a/v2`, or `gopkg.in/a.v2`. */
export function majorInPath(path: string): number | undefined {
  const major = /[/.]v(\d+)(?:\/|$)/.exec(path)?.[1]
  return major === undefined ? undefined : Number(major)
}
