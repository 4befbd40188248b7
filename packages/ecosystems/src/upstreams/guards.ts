import { KEPT_ON_PURPOSE } from '@fleet-drift/core'
import { fleetOf, jsonLine, type PinGuard } from '@fleet-drift/pins'

function manifest(...rows: object[]): Record<string, string> {
  const upstreams = { zlib: { repo: 'https://example.com/acme/zlib' } }
  return {
    'lockstep.json': jsonLine({
      upstreams,
      rows: rows.map(row => ({ kind: 'version-pin', upstream: 'zlib', ...row })),
    }),
  }
}

export const secondRow: PinGuard = {
  code: 'second-row',
  summary:
    "A lockstep manifest has several rows for one upstream, and this one is ahead of the upstream's own row or on another major. It probably counts something else, such as a data table that the upstream ships.",
  ...KEPT_ON_PURPOSE,
  holds: true,
  example: { files: manifest({ id: 'zlib', pinned_tag: 'v1.3.1' }, { id: 'tables', pinned_tag: '12.0.0' }) },
}

export const majorGate: PinGuard = {
  code: 'major-gate',
  summary: "The lockstep row has the policy `major-gate`, so the fleet's version moves it only inside its major.",
  verdict: 'never',
  example: fleetOf({
    api: manifest({ pinned_tag: 'v2.0.0' }),
    web: manifest({ pinned_tag: 'v1.3.1', upgrade_policy: 'major-gate' }),
  }),
}
