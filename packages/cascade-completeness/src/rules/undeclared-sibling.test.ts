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

const value = "import { a } from 'lib'\n"
const inApp = files => Object.fromEntries(Object.entries(files).map(([file, text]) => [`packages/app/${file}`, text]))
const mapped = paths => ({ compilerOptions: { paths } })
const inherits = { 'packages/app/a.ts': value, 'packages/app/tsconfig.json': { extends: ['../../base'] } }

test.each([
  ['test data and mocks', inApp({ '__testfixtures__/a.ts': value, 'src/__mocks__/a.ts': value }), []],
  ['a list of aliases', inApp({ 'a.ts': value, 'vite.config.ts': "alias: [{ find: /^lib$/, replacement: '' }]" }), []],
  [
    'an alias of another name',
    inApp({ 'a.ts': value, 'vite.config.ts': "[{ find: 'lib-x' }, { 'zlib': '' }]" }),
    ['error a.ts'],
  ],
  [
    'aliases that the config imports',
    {
      ...inApp({ 'a.ts': value, 'vite.config.ts': "import { alias } from '../../alias'" }),
      'alias.ts': "{ 'lib': './x' }",
    },
    [],
  ],
  ['a look at its manifest', inApp({ 'a.js': "require('lib/package.json')" }), []],
  ...[
    [true, 'warning a.ts'],
    [false, 'error a.ts'],
  ].map(([isPrivate, row]) => [
    `a sibling's sibling, where private is ${isPrivate}`,
    {
      ...workspace({ app: { private: isPrivate, dependencies: { util: '*' } }, util: { dependencies: { lib: '*' } } }),
      ...inApp({ 'a.ts': value }),
    },
    [row],
  ]),
  ['a helper of the tests', inApp({ 'test-utils.ts': value }), ['warning test-utils.ts']],
  ...['share-story.js', 'create-mock.js', 'messages.cy.js'].map(file => [
    `shipped code in ${file}`,
    inApp({ [file]: value }),
    [`error ${file}`],
  ]),
  ['a component’s fixture', inApp({ 'a.fixture.tsx': value }), ['warning a.fixture.tsx']],
  ...[
    ['// eslint-disable-next-line import/no-extraneous-dependencies\nrequire("lib")', 'warning'],
    ['require("lib") // eslint-disable-line n/no-extraneous-require', 'warning'],
    ['try {\n  require("lib")\n} catch {}', 'warning'],
    ['// eslint-disable-next-line global-require\nrequire("lib")', 'error'],
  ].map(([code, severity]) => [code, inApp({ 'a.js': code }), [`${severity} a.js`]]),
  ['a config', inApp({ 'tool.config.ts': value, 'test.js': value, '.toolrc.js': value }), ['warning .toolrc.js']],
  ['a declaration file', inApp({ 'a.d.ts': "import 'lib'" }), ['warning a.d.ts']],
  [
    'types',
    inApp({ 'a.ts': "import type { A } from 'lib'", 'b.ts': "import { type A,\n type B } from 'lib'" }),
    ['warning a.ts'],
  ],
  ...[
    ['a.ts', 'export const f = (b: a): a[] => new Map<string, a>() as a', 'warning'],
    ['a.mts', 'export class B extends C<a> implements a {}', 'warning'],
    ['a.ts', 'export interface B extends a {}\ntype C = typeof a\nconst d = <a>e', 'warning'],
    ['a.ts', 'const b: a = { a: c.a }', 'warning'],
    ['a.tsx', 'const b = (c: a) => <p>{c}</p>', 'warning'],
    ['a.tsx', 'const b = (c: a) => <a.B />', 'error'],
    ['a.ts', 'const b: a = { a }', 'error'],
    ['a.ts', 'const b: a = c[a]', 'error'],
    ['a.ts', 'const b = a as a', 'error'],
    ['a.ts', 'class B extends a implements a {}', 'error'],
    ['a.ts', 'let b: a\nexport { a }', 'error'],
    ['a.ts', "let b: a\nimport 'lib'", 'error'],
    ['a.ts', "let b: a; require('lib')", 'error'],
    ['a.ts', 'let b: a = (', 'error'],
  ].map(([file, code, severity]) => [code, inApp({ [file]: value + code }), [`${severity} ${file}`]]),
  ['a type beside a value', inApp({ 'a.ts': "import { type A, type } from 'lib'" }), ['error a.ts']],
  ['tests and examples', inApp({ 'a.test.ts': value, 'examples/a.ts': value }), ['warning a.test.ts']],
  ['shipped code among those', inApp({ 'a.test.ts': value, 'src/docs/page.ts': value }), ['error src/docs/page.ts']],
  ['inherited paths', { ...inherits, 'base.json': mapped({ lib: ['packages/lib'] }) }, ['warning a.ts']],
  ['a pattern that leads there', { ...inherits, 'base.json': mapped({ '*': ['packages/*/src'] }) }, ['warning a.ts']],
  ['a pattern that does not', { ...inherits, 'base.json': mapped({ '*': ['types/*'] }) }, ['error a.ts']],
  [
    'a base that is broken, or itself',
    { ...inherits, 'base.json': { extends: './base.json' }, 'packages/app/tsconfig.x.json': '{' },
    ['error a.ts'],
  ],
  [
    'paths that replace the inherited ones',
    {
      ...inherits,
      'base.json': mapped({ lib: ['packages/lib'] }),
      ...inApp({ 'tsconfig.json': { extends: '../../base.json', ...mapped({}) } }),
    },
    ['error a.ts'],
  ],
])('%s', async (_, files, wanted) => {
  const findings = await findingsOf([undeclaredSibling], { ...members, ...files })
  expect(findings.map(({ severity, file }) => `${severity} ${file.replace('packages/app/', '')}`)).toEqual(wanted)
})
