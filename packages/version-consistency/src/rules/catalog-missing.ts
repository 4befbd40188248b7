import { thingOf, type RepoRule } from '@fleet-drift/core'
import { catalogOf, catalogResolver } from '@fleet-drift/ecosystems/npm'
import { pinsOfKind } from '@fleet-drift/pin-reader'
import { placeOf } from '@fleet-drift/pins'
import { json } from '../example.ts'

const CATALOG_FILES = ['pnpm-workspace.yaml', '.yarnrc.yml', 'package.json']

export const catalogMissing: RepoRule = {
  id: 'version/catalog-missing',
  severity: 'error',
  summary: 'Every `catalog:` specifier has an entry in its catalog.',
  why: 'The next install that resolves this package fails, often on another branch than the one that removed the entry.',
  breaks: 'The package manager refuses to install it.',
  fix: 'Add the package to the catalog, or write a range in place of the specifier.',
  example: {
    bad: { 'package.json': json({ dependencies: { react: 'catalog:' } }), 'pnpm-workspace.yaml': 'catalog: {}\n' },
    good: { 'pnpm-workspace.yaml': 'catalog:\n  react: ^19.1.0\n' },
  },
  async check(repo) {
    const pins = await pinsOfKind(repo, 'dependency')
    const resolve = catalogResolver(pins)
    // The entry may be in a file that could not be read, which is reported on its own.
    if (CATALOG_FILES.some(file => repo.faults.has(file) || (repo.isFile(file) && repo.ignores(file)))) return []
    const home = pins.find(pin => pin.origin === 'catalog')?.file ?? CATALOG_FILES.find(file => repo.isFile(file))
    return pins
      .filter(pin => !resolve(pin))
      .map(pin => {
        const [name, catalog] = [
          thingOf(pin.subject),
          catalogOf(pin) === 'default' ? 'the default catalog' : `the catalog "${catalogOf(pin)}"`,
        ]
        return {
          file: pin.file,
          line: pin.line,
          subject: pin.subject,
          severity: pin.advisory && 'warning',
          saw: pin.value,
          wanted: `an entry in ${catalog}`,
          message: `${placeOf(pin)} takes ${name} from ${catalog}, which has no such entry.`,
          fix: `Add ${name} to ${catalog} in ${home}.`,
        }
      })
  },
}
