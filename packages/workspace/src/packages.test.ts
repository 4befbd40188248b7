import { repoOf, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { readPackages } from './packages.ts'

test('a member depends on the siblings that are linked, and not on those that come from a registry', async () => {
  const packages = await readPackages(
    repoOf(
      workspace({
        app: { dependencies: { lib: 'workspace:*', old: '^0.9.0', copy: 'npm:copy@1' } },
        lib: { devDependencies: { base: '^1.0.0' } },
        base: {},
        old: {},
        copy: {},
      }),
    ),
  )
  const app = packages.owning('packages/app/src/main.ts')
  expect(packages.withDependencies([app]).map(({ name }) => name)).toEqual(['app', 'lib', 'base'])
  expect(packages.around('packages/app/src').map(({ folder }) => folder)).toEqual(['packages/app', ''])
})
