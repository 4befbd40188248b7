import { lines } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { addedConflicts } from './peer-conflicts.ts'

const LOCKFILES = {
  'package-lock.json': version =>
    JSON.stringify({
      packages: { 'node_modules/@s/ui': { peerDependencies: { view: '^1' } }, 'node_modules/view': { version } },
    }),
  'pnpm-lock.yaml': version =>
    lines(
      'packages:',
      "  '@s/ui@1.0.0': { peerDependencies: { view: ^1 } }",
      'snapshots:',
      `  '@s/ui@1.0.0(view@${version})': { dependencies: { view: ${version} } }`,
    ),
  'yarn.lock': version =>
    lines(
      '__metadata: { version: 8 }',
      `"root@workspace:.": { dependencies: { "@s/ui": "npm:1", view: "npm:${version}" } }`,
      '"@s/ui@npm:1": { version: 1.0.0, peerDependencies: { view: ^1 } }',
      `"view@npm:${version}": { version: ${version} }`,
    ),
}

test.each(Object.entries(LOCKFILES))('%s: only a conflict that the refresh added counts', (file, textOf) => {
  const added = (before, after) => addedConflicts(file, textOf(before), textOf(after), '')
  expect([added('1.0.0', '1.2.0'), added('1.0.0', '2.0.0'), added('2.0.0', '3.0.0')]).toEqual([
    undefined,
    '@s/ui needs view ^1, and gets 2.0.0',
    undefined,
  ])
})

test('Yarn 1 only says so, and is believed where one of the two has moved', () => {
  const lock = version => `# yarn lockfile v1\n\n\nview@${version}:\n  version "${version}"\n`
  const output = 'warning " > @s/ui@1.0.0" has incorrect peer dependency "view@^1".'
  expect(['1.0.0', '2.0.0'].map(before => addedConflicts('yarn.lock', lock(before), lock('2.0.0'), output))).toEqual([
    '@s/ui needs view ^1',
    undefined,
  ])
})
