import { codesOf, findingsOf, fixed, fuzzRuns, workspace } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { dependencyMismatch } from './dependency-mismatch.ts'

const needs = (dependencies, more = {}) => ({ dependencies, ...more })
const dev = (devDependencies, more = {}) => ({ devDependencies, ...more })
const pair = (a, b, more = {}) => ({ ...workspace({ a, b }), ...more })
const open = { p: '^1.0.0', q: '^1.0.0', r: '^1.0.0', s: '^1.0.0' }
const importing = text => ({ 'packages/a/src/main.ts': text })
/** What npm has installed for each member. */
const installed = (a, b) => ({
  'package-lock.json': {
    packages: {
      'packages/a': {},
      'packages/b': {},
      ...Object.fromEntries(Object.entries(a).map(([name, entry]) => [`packages/a/node_modules/${name}`, entry])),
      ...Object.fromEntries(Object.entries(b).map(([name, entry]) => [`packages/b/node_modules/${name}`, entry])),
    },
  },
})
const laterNode = node => installed({ left: { version: '1.0.0' } }, { left: { version: '1.5.0', engines: { node } } })
const promising = node => needs({ left: '1.0.0' }, { engines: { node } })
const trial = (own, product, file = 'main.js') => ({
  ...workspace({ a: dev({ left: product }) }),
  'pnpm-workspace.yaml': 'packages: [packages/*, e2e/*]\n',
  'e2e/view/package.json': dev({ left: own }),
  [`e2e/view/${file}`]: "import 'left'",
})
const laterPeer = view => installed({}, { left: { version: '2.0.0', peerDependencies: { view } } })
/** Both members install one kit, whether or not they spell its range alike. */
const besideKit = (left, range, kit) =>
  pair(
    dev({ left, kit: range }),
    dev({ left: '1.5.0', kit: '^3.1.0' }),
    installed({ kit: { version: '3.1.0', ...kit } }, { kit: { version: '3.1.0', ...kit } }),
  )
/** `app` links `lib`, which develops against the floor of its peer range. */
const linking = (left, later, more = {}) => ({
  ...workspace({
    app: dev({ left, lib: 'workspace:*' }),
    lib: dev({ left }, { peerDependencies: { left: '^1.0.0' } }),
    other: dev({ left: later }),
  }),
  ...more,
})
const yarnLock = version => ({
  'yarn.lock': ['view', 'view-dom'].map(name => `${name}@^1.0.0:\n  version "${version}"\n`).join('\n'),
})
const compiled = (types, typescript) =>
  pair(dev({ '@types/view': types, typescript }), dev({ '@types/view': '1.9.0', typescript: '5.9.3' }), {
    'package.json': dev({ typescript: '5.9.3' }),
  })

test.each([
  [
    'types beside an old compiler that stays',
    compiled('1.1.0', '>=5.1.0 <5.2.0'),
    'types-compiler',
    'dependency:@types/view',
  ],
  [
    'a range that is narrow among open ones',
    pair(needs({ ...open, left: '~2.8.4' }), needs({ left: '^2.18.0' })),
    'narrow-range',
  ],
  ['an exact version in a side folder', trial('30.3.0', '30.4.2', 'left.config.json'), 'narrow-range'],
  ['a `~` in a side folder', trial('~30.3.0', '~30.4.2'), 'narrow-range'],
  ['a dev dependency’s major, for what ships', pair(needs({ left: '^3.0.0' }), dev({ left: '^4.0.0' })), 'shipped'],
  [
    'a private app’s floor, for what ships',
    pair(needs({ left: '^3' }), needs({ left: '^3.21.0' }, { private: true })),
    'shipped',
  ],
  [
    'a `~` that code relies on',
    pair(dev({ left: '~1.0.1' }), dev({ left: '^1.4.6' }), importing("import 'left'")),
    'narrow-range',
  ],
  [
    'an exact compiler, where the winner is open',
    pair(dev({ typescript: '5.4.5' }), dev({ typescript: '^5.7.3' }), { 'packages/a/tsconfig.json': {} }),
    'narrow-range',
  ],
  [
    'a shipped range that allows a dev dependency’s',
    pair(needs({ left: '^1.0.0' }), dev({ left: '^1.5.0' }), laterNode('*')),
    'shipped',
  ],
  [
    'the types of a package that stays',
    pair(dev({ '@types/view': '^17.0.4' }), dev({ '@types/view': '^18.0.0' }), {
      'package.json': dev({ view: '^17.2.0' }),
    }),
    'types-major',
  ],
  [
    'the types of a package that moves only inside its major',
    pair(dev({ '@types/view': '^17.0.4', view: '^17.0.0' }), dev({ '@types/view': '^18.0.0', view: '^17.2.0' })),
    'related-major',
    'dependency:@types/view',
  ],
  [
    'the types of a package whose range no edit can spell',
    pair(dev({ '@types/view': '^17.0.4', view: '>=17.1.0 <18' }), dev({ '@types/view': '^18.0.0', view: '^18.2.0' })),
    'related-major',
    'dependency:@types/view',
  ],
  [
    'one part of a release',
    pair(dev({ '@kit/ui': '^7.6.1', '@kit/extra': '^7.0.3' }), dev({ '@kit/ui': '^8.0.0' })),
    'related-major',
  ],
  [
    'a bare major, beside a part that moves only inside it',
    pair(dev({ 'view-test': '^16', view: '^16.4.1' }), dev({ 'view-test': '^17.0.2', view: '^16.9.0' })),
    'related-major',
    'dependency:view-test',
  ],
  ['the release that a neighbour brings', besideKit('1.0.0', '^3.1.0', needs({ left: '1.0.0' })), 'neighbour-release'],
  [
    'the peer of a neighbour that moves too',
    besideKit('1.0.0', '^3.0.0', { peerDependencies: { left: '<1.2' } }),
    'installed-peer',
    'dependency:left',
  ],
  [
    'a winner whose peer is not there',
    pair(dev({ left: '1.0.0', view: '^17.0.0' }), dev({ left: '2.0.0' }), laterPeer('>=18')),
    'winner-peer',
  ],
  [
    'a winner that needs a later Node than is promised',
    pair(promising('>=18'), needs({ left: '1.5.0' }), laterNode('>=20')),
    'winner-engines',
  ],
  [
    'a member with a twin for the later major',
    workspace({ a: dev({ left: '2.0.0' }), 'a-v3': dev({ left: '2.0.0 || 3.0.0' }), b: dev({ left: '3.0.0' }) }),
    'twin-folder',
  ],
  [
    'React under React Native',
    pair(needs({ react: '19.1.0', 'react-native': '0.80.0' }), needs({ react: '19.2.0' })),
    'react-native',
  ],
])('no edit for %s', async (_, files, code, only?) => {
  const findings = (await findingsOf([dependencyMismatch], files)).filter(
    ({ subject }) => typeof only !== 'string' || subject === only,
  )
  expect(findings).not.toEqual([])
  for (const finding of findings)
    expect([finding.severity, finding.fixable, codesOf(finding)[0]]).toEqual(['warning', false, code])
})

test.each([
  ['a narrow range, inside its minor', pair(needs({ ...open, left: '~2.8.4' }), needs({ left: '^2.8.9' }))],
  ['a range that is narrow everywhere', pair(needs({ ...open, left: '~2.8.4' }), needs({ left: '~2.18.0' }))],
  ['a dev dependency’s minor', pair(needs({ left: '^3.0.0' }), dev({ left: '^3.1.0' }))],
  ['members that are only numbered', workspace({ p1: dev({ left: '1.0.0' }), p12: dev({ left: '2.0.0' }) })],
  ['a neighbour with a range of its own', besideKit('1.0.0', '^3.1.0', needs({ left: '~1.0.0' }))],
  ['a peer that the raised range reaches', besideKit('^1.0.0', '^3.1.0', { peerDependencies: { left: '^1.7.0' } })],
  ['a private member', pair(needs({ left: '^3.0.0' }, { private: true }), dev({ left: '^4.0.0' }))],
  ['a peer that is there', pair(dev({ left: '1.0.0', view: '^17.0.0' }), dev({ left: '2.0.0' }), laterPeer('>=17'))],
  ['a Node of the promised line', pair(promising('>=18'), needs({ left: '1.5.0' }), laterNode('^18.17 || >=20'))],
])('the edit stands for %s', async (_, files) => {
  const findings = await findingsOf([dependencyMismatch], files)
  expect(findings.map(({ severity, fixable }) => [severity, fixable])).toEqual([['error', true]])
})

test.each([
  ['30.4.0', 'main.js'],
  ['^30.3.0', 'main.js'],
  ['30.3.0', 'README.md'],
])('%s in a side folder moves, beside %s', async (own, file) => {
  const findings = await findingsOf([dependencyMismatch], trial(own, '30.4.2', file))
  expect(findings.map(({ severity, fixable }) => [severity, fixable])).toEqual([['warning', true]])
})

test.each([
  ['1.1.0', '5.1.6'],
  ['1.1.0', '5.x'],
  ['^1.1.0', '>=5.1.0 <5.2.0'],
])('types at %s move beside TypeScript %s', async (types, typescript) => {
  const findings = await findingsOf([dependencyMismatch], compiled(types, typescript))
  expect(findings.find(({ subject }) => subject === 'dependency:@types/view').fixable).toBe(true)
})

test('what stays keeps its types, and then the root, whatever their order', async () => {
  const both = version => ({ '@types/view': `^${version}.0.1`, view: `^${version}.2.0` })
  const files = pair(dev(both(17)), dev(both(18)), { 'package.json': dev(both(17)) })
  const edited = async more =>
    (await findingsOf([dependencyMismatch], { ...files, ...more })).map(({ fixable }) => fixable)
  expect(await edited({})).toEqual([true, true, true, true])
  expect(await edited(pair(needs(both(17)), dev(both(18)), { 'package.json': dev(both(17)) }))).toEqual([
    false,
    false,
    false,
    false,
  ])
})

test.each([
  ['exact versions', linking('1.0.0', '1.2.0'), false],
  ['a lockfile that cannot be read', linking('^1.0.0', '^1.2.0', { 'bun.lockb': '' }), false],
  ['no lockfile', linking('^1.0.0', '^1.2.0'), true],
  ...['1.1.0', '1.3.0'].map(version => [
    `a lockfile with ${version}`,
    linking('^1.0.0', '^1.2.0', { 'yarn.lock': `left@^1.0.0:\n  version "${version}"\n` }),
    version === '1.3.0',
  ]),
])('a member keeps the copy of a peer that it shares with a sibling: %s', async (_, files, isMoved) => {
  const finding = (await findingsOf([dependencyMismatch], files)).find(({ file }) => file.includes('/app/'))
  expect([finding.fixable, codesOf(finding).includes('shared-copy')]).toEqual([isMoved, !isMoved])
})

test.each([
  ['exact', '1.0.0', 'view-dom', {}, false],
  ['locked low', '^1.0.0', 'view-dom', yarnLock('1.0.0'), false],
  ['locked high', '^1.0.0', 'view-dom', yarnLock('1.3.0'), true],
  ['not locked', '^1.0.0', 'view-dom', {}, true],
  ['its types', '1.0.0', '@types/view', {}, true],
  ['a stranger', '1.0.0', 'kit', {}, true],
])('a package does not leave a part that stays on its version: %s', async (_, range, part, more, isMoved) => {
  const files = pair(dev({ view: range, [part]: range }), dev({ view: '^1.2.0' }), more)
  const [finding] = await findingsOf([dependencyMismatch], files)
  expect([finding.fixable, codesOf(finding).includes('same-release')]).toEqual([isMoved, !isMoved])
})

test('a family is not carried past the winner of one of its parts', async () => {
  const both = version => dev({ view: version, 'view-dom': version }, { private: true })
  const files = workspace({ lib: dev({ view: '^1.0.0' }), demo: both('^1.0.0'), docs: both('^1.2.0') })
  const finding = (await findingsOf([dependencyMismatch], files)).find(({ file }) => file.includes('/demo/'))
  expect([finding.fixable, codesOf(finding)[0]]).toEqual([false, 'family-winner'])
})

test('a neighbour that a fix has raised still has its needs, before Yarn has locked it again', async () => {
  const files = pair(dev({ left: '1.0.0', kit: '^3.0.0' }), dev({ left: '1.5.0', kit: '3.1.0' }), {
    'yarn.lock': '"kit@npm:3.1.0, kit@npm:^3.0.0":\n  version: 3.1.0\n  dependencies:\n    left: "npm:1.0.0"\n',
  })
  const { left } = await fixed([dependencyMismatch], files)
  expect(left.map(codesOf)).toEqual([['neighbour-release']])
})

test('a fix does not make a move safe that a guard objected to', async () => {
  const range = fc
    .tuple(fc.constantFrom('^', '~', ''), fc.constantFrom('1.0.0', '1.4.0', '2.0.0', '3.0.0'))
    .map(parts => parts.join(''))
  const member = fc.record({
    asks: fc.record({ left: range, '@types/left': range, 'left-kit': range }, { requiredKeys: ['left'] }),
    field: fc.constantFrom(needs, dev),
    more: fc.record({ private: fc.boolean() }),
    file: fc.constantFrom('main.js', 'left.config.js', 'README.md'),
  })
  const property = fc.asyncProperty(fc.array(member, { minLength: 2, maxLength: 5 }), async members => {
    const files = {
      ...workspace(Object.fromEntries(members.map(({ asks, field, more }, at) => [`m${at}`, field(asks, more)]))),
      ...Object.fromEntries(members.map(({ file }, at) => [`packages/m${at}/${file}`, "import 'left'"])),
    }
    const placeOf = ({ file, subject }) => `${file} ${subject}`
    const [first, { left }] = [await findingsOf([dependencyMismatch], files), await fixed([dependencyMismatch], files)]
    // These guards object only for the sake of another pin.
    const waiting = first
      .filter(finding => /new-precedent|related-major|types-major/.test(codesOf(finding).join()))
      .map(placeOf)
    expect(left.filter(finding => finding.fixable && !waiting.includes(placeOf(finding)))).toEqual([])
  })
  await fc.assert(property, { seed: 1, numRuns: fuzzRuns(300) })
})
