import { textAt } from '@fleet-drift/parsers'
import { lazyToml, type Ecosystem } from '@fleet-drift/pins'
import { compiledRequirements, pythonBuild } from './guards.ts'
import { pythonConstraint } from './constraints.ts'
import { pyproject } from './pyproject.ts'
import { pypiSubject, requirements } from './requirements.ts'
import { pythonVersioning } from './versioning.ts'

export { pypiSubject }

/** Python's packages. */
export const python: Ecosystem = {
  name: 'Python',
  kinds: [
    {
      name: 'pypi',
      versioning: pythonVersioning,
      namesTag: ({ source }) => source !== undefined,
      releases: { hasNamedTags: true },
    },
  ],
  readers: { pyproject, requirements },
  ownFiles: /^(?:pyproject\.toml|requirements.*\.(?:txt|in))$/,
  lockfiles: ['uv', 'poetry', 'pdm'].map(tool => ({
    name: `${tool}.lock`,
    manifest: 'pyproject.toml',
    refresh: `${tool} lock`,
  })),
  guards: [pythonConstraint, compiledRequirements, pythonBuild],
  async publishes(repo) {
    const file = 'pyproject.toml'
    const name = repo.isFile(file) && textAt(await repo.parse(file, await lazyToml.load()), 'project', 'name')
    return name ? [{ subject: pypiSubject(name) }] : []
  },
}
