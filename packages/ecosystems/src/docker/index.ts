import { tagVersioning, type Ecosystem } from '@fleet-drift/pins'
import { compose, devcontainer, gitlab } from './containers.ts'
import { dockerfile } from './dockerfile.ts'

/** Container images. */
export const docker: Ecosystem = {
  name: 'Docker',
  kinds: [{ name: 'image', versioning: tagVersioning, insideRepo: 'warning' }],
  readers: { compose, devcontainer, dockerfile, gitlab },
}
