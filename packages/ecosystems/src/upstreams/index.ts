import type { Ecosystem } from '@fleet-drift/pins'
import { gatherUpstreams } from './checkouts.ts'
import { forkMerges, forkPins } from './forks.ts'
import { gitmodules } from './gitmodules.ts'
import { majorGate, secondRow } from './guards.ts'
import { lockstep } from './lockstep.ts'
import { upstreamVersioning } from './versioning.ts'

export { groupUpstreams, isStale, sameUpstreamVersion, type Upstream } from './checkouts.ts'
export { parseForkManifest, readForks, type Fork, type ForkRow } from './forks.ts'
export { lockstep, majorGate }

/** Other projects' source: submodules, and the files that describe them. */
export const upstreams: Ecosystem = {
  name: 'upstreams',
  kinds: [{ name: 'upstream', versioning: upstreamVersioning, acrossRepos: 'error', insideRepo: 'error' }],
  readers: { gitmodules, lockstep },
  ownFiles: /^\.gitmodules$/,
  gather: async ({ repo, stated }) => [...gatherUpstreams(repo, await stated('upstream')), ...(await forkPins(repo))],
  guards: [secondRow, majorGate, forkMerges],
}
