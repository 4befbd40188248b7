import { thingOf, type RepoRule } from '@fleet-drift/core'
import { isStale } from '@fleet-drift/ecosystems/upstreams'
import { placeOf } from '@fleet-drift/pins'
import { NEW_COMMIT, ZLIB, zlibSource } from '../example.ts'
import { moveFinding } from '../pin-finding.ts'
import { allowKeysOf, ALLOWLIST, contradicted, mend, upstreamsOf } from '../upstream.ts'

export const upstreamVersion: RepoRule = {
  id: 'version/upstream-version',
  severity: 'error',
  summary: 'Every declaration of an upstream states the same version.',
  why: 'Cache keys, release names and SBOMs are made from these declarations. One that missed a bump labels the build with a version that it does not contain.',
  breaks: 'One of the two declarations is false.',
  fix: 'A declaration with another commit than the gitlink is stale; otherwise the latest version wins. `check --fix` rewrites it in its own spelling, unless a digest beside it would go stale.',
  example: { bad: { ...ZLIB, ...zlibSource('1.2.13', NEW_COMMIT) }, good: zlibSource('1.3.1', NEW_COMMIT) },
  allowlist: ALLOWLIST,
  async check(repo) {
    return (await upstreamsOf(repo)).flatMap(upstream =>
      upstream.pins.flatMap(pin => {
        const other = contradicted(pin, upstream)
        if (!other) return []
        const why = isStale(pin) ? ', and the commit stated here is not the one checked out' : ''
        const message = `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${other.value} at ${placeOf(other)}${why}.`
        const finding = moveFinding(repo, mend(pin, upstream), { other, wanted: other.value, message })
        return { ...finding, allowKeys: allowKeysOf(upstream) }
      }),
    )
  },
}
