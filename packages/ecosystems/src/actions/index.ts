import { tagVersioning, type Ecosystem } from '@fleet-drift/pins'
import { brokenBy, secrets } from './calls.ts'
import { actionRefusesTool, breakingRelease } from './guards/breaking-release.ts'
import { interfaceAt } from './interface.ts'
import { intelRunner } from './runner.ts'
import { workflow } from './workflow.ts'

export { needsTag } from './uses.ts'

/** GitHub Actions: the actions that a workflow uses, and the runners that it asks for. */
export const actions: Ecosystem = {
  name: 'GitHub Actions',
  kinds: [
    {
      name: 'action',
      versioning: tagVersioning,
      acrossRepos: 'error',
      insideRepo: 'error',
      namesTag: () => true,
      interfaceAt,
      releases: {},
    },
    { name: 'runner', versioning: tagVersioning },
  ],
  readers: { workflow },
  guards: [breakingRelease, actionRefusesTool, intelRunner],
  nameables: [secrets],
  brokenBy,
}
