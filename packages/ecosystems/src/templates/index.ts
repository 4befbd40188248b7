import { tagVersioning, type Ecosystem } from '@fleet-drift/pins'
import { copier, cruft, templateUpdate } from './answers.ts'

/** The project templates of Copier and cruft. */
export const templates: Ecosystem = {
  name: 'templates',
  kinds: [{ name: 'template', versioning: tagVersioning, namesTag: () => true, releases: {} }],
  readers: { copier, cruft },
  guards: [templateUpdate],
}
