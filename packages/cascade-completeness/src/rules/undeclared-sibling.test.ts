import { findingsOf, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { undeclaredSibling } from './undeclared-sibling.ts'

const members = workspace({ app: {}, lib: {}, util: {} })
const main = { 'packages/app/main.tsx': "\nimport { A } from 'lib/a'\nconst a = <A>it's</A>\n" }

test.each([
  [
    'one finding for all imports of a sibling',
    { ...main, 'packages/app/z.cjs': "require('lib')" },
    ['packages/app/main.tsx:2'],
  ],
  ["the root's dependency", { ...main, 'package.json': { devDependencies: { lib: '*' } } }, []],
  ['a peer', { ...main, 'packages/app/package.json': { name: 'app', peerDependencies: { lib: '*' } } }, []],
  ['an alias', { ...main, 'packages/app/tsconfig.json': { compilerOptions: { paths: { 'lib/*': ['./x/*'] } } } }, []],
  ['a folder of its own', { ...main, 'packages/app/src/lib/a.ts': '\n' }, []],
  ['comments, builtins and itself', { 'packages/app/a.js': "// import 'lib'\nimport 'util'\nimport 'app'\n" }, []],
  ['a sample project', { 'packages/app/demo/package.json': {}, 'packages/app/demo/a.js': "import 'lib'\n" }, []],
])('%s', async (_, files, wanted) => {
  const findings = await findingsOf([undeclaredSibling], { ...members, ...files })
  expect(findings.map(({ file, line }) => `${file}:${line}`)).toEqual(wanted)
})
