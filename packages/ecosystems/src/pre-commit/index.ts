import { tagVersioning, type Ecosystem } from '@fleet-drift/pins'
import { preCommitConfig, prek } from './config.ts'

/** The hooks of pre-commit and prek. */
export const preCommit: Ecosystem = {
  name: 'pre-commit',
  kinds: [{ name: 'hook', versioning: tagVersioning, namesTag: () => true, releases: {} }],
  readers: { preCommitConfig, prek },
}
