// A change is whole, or it is not made.
import { gitlink, lines, sha, workflow, workspace } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'
import { outcomesOf, planOfFirst } from '../../test/fleets.ts'

const CI = '.github/workflows/ci.yml'
const CONFIG = '.config/fleet-drift.json'
const DIGEST = `sha256:${'1'.repeat(64)}`
const node = version => `- { uses: actions/setup-node@v6, with: { node-version: ${version} } }`
const pnpm = (version, more = {}) => ({ 'package.json': { packageManager: `pnpm@${version}`, ...more } })
const dev = (devDependencies, more = {}) => ({ 'package.json': { devDependencies, ...more } })
const allow = entry => ({ [CONFIG]: { allow: [{ ...entry, reason: 'Meant.' }] } })
const rowsOf = async (...args) => (await planOfFirst(...args)).rows
const refusal = text => [expect.stringContaining(text)]

describe('followers', () => {
  const old = { '.nvmrc': '22.1.0\n' }
  const moveNode = files => rowsOf([{ ...old, ...files }, { '.nvmrc': '24.2.0\n' }], ['tool:node'])

  test('what repeated the old value moves in its own precision, and what differed stays', async () => {
    const files = {
      [CI]: workflow(node(22), node('22.0.0'), node(20), '# - run: npm i -g node@22'),
      Dockerfile: lines('FROM --platform=x node:22.1-slim', 'FROM node:20', 'FROM acme/node:22', 'FROM node:22.10'),
      'compose.yaml': 'services:\n  a:\n    image: "node:22.1.0"\n',
      'examples/a/Dockerfile': 'FROM node:22\n',
      'Dockerfile.node22': 'FROM node:22\n',
    }
    expect(await moveNode(files)).toEqual([
      [node(24), '24.2.0', 'FROM --platform=x node:24.2-slim', 'image: "node:24.2.0"'],
    ])
  })

  test('one that cannot move holds all back, unless it is allowed to stay', async () => {
    const files = { Dockerfile: `FROM node:22.1.0@${DIGEST}\n`, [CI]: workflow(node(22)) }
    const { findings, rows } = await planOfFirst([{ ...old, ...files }, { '.nvmrc': '24.2.0\n' }], ['tool:node'])
    expect([rows, findings.map(({ fixable }) => fixable)]).toEqual([refusal('.nvmrc:1 cannot move'), [false, false]])
    expect(findings[1].fix).toMatch(/^Move Dockerfile:1 to 24.2.0 by hand first: .*digest/)
    expect(await moveNode({ ...files, ...allow({ subject: 'image:node' }) })).toEqual([[node(24), '24.2.0']])
  })

  test('a follower does not run ahead of a version that is allowed to stay', async () => {
    expect(await moveNode({ [CI]: workflow(node(22)), ...allow({ file: '.nvmrc' }) })).toEqual(
      refusal('it repeats .nvmrc:1'),
    )
  })

  test('a package manager takes its setup input and its commands along, hash and all', async () => {
    const [before, after] = ['1', '2'].map(digit => `+sha512.${digit.repeat(128)}`)
    const steps = (version, hash) => [
      `- { uses: pnpm/action-setup@v4, with: { version: ${version} } }`,
      `- run: corepack prepare pnpm@${version}${hash} --activate`,
    ]
    const files = { ...pnpm('10.2.1'), [CI]: workflow(...steps('10.2.1', before), '- run: npm i -g pnpm@10') }
    expect(await rowsOf([files, pnpm(`10.8.0${after}`)])).toEqual([
      [...steps('10.8.0', after), '"packageManager": "pnpm@10.8.0"'],
    ])
    const generated = { ...files, [CI]: `# DO NOT EDIT\n${files[CI]}` }
    expect(await rowsOf([generated, pnpm('10.8.0')])).toEqual(refusal('the file is generated'))
  })

  test('a dependency takes its alias, its override and its image along', async () => {
    const files = {
      ...dev(
        { playwright: '^1.50.0', copy: 'npm:playwright@1.50.0', older: 'npm:playwright@1.40.0' },
        { overrides: { playwright: '1.50.0' } },
      ),
      [CI]: 'jobs:\n  a:\n    container: mcr.microsoft.com/playwright:v1.50.0-noble\n',
    }
    expect(await rowsOf([files, dev({ playwright: '1.52.0' })])).toEqual([
      [
        'container: mcr.microsoft.com/playwright:v1.52.0-noble',
        '"playwright": "^1.52.0",',
        '"copy": "npm:playwright@1.52.0",',
        '"playwright": "1.52.0"',
      ],
    ])
  })
})

describe('families', () => {
  const pair = (version, other = 'view-dom') => dev({ view: version, [other]: version })
  const subjectsOf = async (...args) =>
    (await planOfFirst(...args)).changes.map(({ subjects }) => subjects.join(' ').replaceAll('dependency:', ''))

  test.each(['view-dom', '@view/ui', 'babel-view'])(
    'view and %s are one change, whichever is asked for',
    async other => {
      for (const asked of ['*', 'view', other]) {
        const { changes, rows } = await planOfFirst([pair('1.0.0', other), pair('^2.0.0', other)], [asked])
        expect(rows).toEqual([['"view": "2.0.0",', `"${other}": "2.0.0"`]])
        expect(changes).toMatchObject([{ branch: 'chore/sync-dependency-view', thing: 'view', steps: [{}, {}] }])
      }
    },
  )

  test('both the source and the target must keep them on one version', async () => {
    const apart = (view, dom) => dev({ view, 'view-dom': dom })
    expect(await subjectsOf([pair('1.0.0'), apart('2.0.0', '2.1.0')], ['view'])).toEqual(['view'])
    expect(await subjectsOf([apart('1.0.0', '1.1.0'), pair('2.0.0')], ['view'])).toEqual(['view'])
  })

  test('a part whose own target is later goes there, in the same change', async () => {
    expect(await rowsOf([pair('1.0.0'), pair('2.0.0'), dev({ 'view-dom': '2.0.1' })])).toEqual([
      ['"view": "2.0.0",', '"view-dom": "2.0.1"'],
    ])
  })

  test('packages with unlike names are a family only as peers, or by the config', async () => {
    const lock = { 'package-lock.json': { packages: { 'node_modules/lens': { peerDependencies: { view: '*' } } } } }
    const [old, source] = [pair('1.0.0', 'lens'), pair('2.0.0', 'lens')]
    expect(await subjectsOf([old, source])).toEqual(['lens', 'view'])
    expect(await subjectsOf([{ ...old, ...lock }, source], ['view'])).toEqual(['lens view'])
    expect(
      await rowsOf([old, dev({ view: '2.0.0', lens: '7.0.0' })], ['view'], { families: [['view', 'lens']] }),
    ).toEqual([['"view": "2.0.0",', '"lens": "7.0.0"']])
  })

  test.each([
    [allow({ subject: 'dependency:view-dom' }), {}, 'an `allow` entry'],
    [{}, { policies: [{ subject: 'dependency:view-dom', pin: '1.0.0' }] }, 'a policy'],
    [{}, { policies: [{ subject: 'dependency:view-dom', track: 'same-major' }] }, 'a policy'],
    [{ 'patches/view-dom+1.0.0.patch': '' }, {}, 'the patch'],
  ])('a part that is kept holds the rest: %#', async (files, fleet, reason) => {
    expect(await rowsOf([{ ...pair('1.0.0'), ...files }, pair('2.0.0')], ['view'], fleet)).toEqual(refusal(reason))
  })
})

describe('blockers', () => {
  const cog = (range, more) => dev({ cog: range }, more)

  test.each([
    [
      { ...cog('1.0.0'), 'pnpm-workspace.yaml': 'patchedDependencies: { cog@1.0.0: a.patch }' },
      'pnpm-workspace.yaml:1',
    ],
    [cog('^1.0.0', { pnpm: { patchedDependencies: { 'cog@1.1.0': 'a.patch' } } }), 'package.json:7'],
    [cog('1.0.0', { resolutions: { 'cog@npm:1.0.0': 'patch:cog@npm%3A1.0.0#a.patch' } }), 'package.json:6'],
  ])('a patch holds its package: %#', async (files, place) => {
    expect(await rowsOf([files, cog('1.2.0')])).toEqual(refusal(`the patch at ${place}`))
  })

  test.each(['cog', 'cog@1.3.0', 'cog@^1'])('a patch for %s does not', async key => {
    const files = cog('^1.0.0', { patchedDependencies: { [key]: 'a.patch' } })
    expect(await rowsOf([files, cog('1.2.0')])).toEqual([['"cog": "^1.2.0"']])
  })

  test.each([
    ['11.2.0', { [CI]: workflow(node(20), '- run: pnpm i') }, 'manager-node'],
    [
      '11.2.0',
      { [CI]: 'jobs: { a: { strategy: { matrix: { node: [24, 18] } }, steps: [{ run: pnpm i }] } }' },
      'manager-node',
    ],
    ['11.2.0', { '.nvmrc': '22.1.0' }, 'manager-node'],
    ['11.2.0', pnpm('10.4.0', { pnpm: { overrides: {} } }), 'pnpm-settings'],
    [
      '11.2.0',
      { [CI]: workflow(node(22), '- run: pnpm i'), '.github/workflows/label.yml': workflow(node(20)) },
      undefined,
    ],
    ['12.0.0', { [CI]: workflow(node(20), '- run: pnpm i') }, undefined],
  ])('pnpm %s, case %#', async (version, files, code) => {
    const rows = await outcomesOf([{ ...pnpm('10.4.0'), ...files }, pnpm(version)], ['pnpm'])
    expect(rows).toEqual(code ? [code] : [[`"packageManager": "pnpm@${version}"`]])
  })
})

test.each([
  [
    'a generator',
    dev({ stamp: '1.0.0' }),
    { [CI]: '# Generated by stamp.\n' },
    dev({ stamp: '1.1.0' }),
    'generator-package',
  ],
  [
    'an override of a package that the repo does not ask for',
    dev({}, { overrides: { cog: '1.0.0' } }),
    {},
    dev({ cog: '2.0.0' }),
    'override-major',
  ],
  [
    'the types of Node',
    dev({ '@types/node': '^20.0.0' }),
    { [CI]: workflow(node(22)) },
    dev({ '@types/node': '^24.0.0' }),
    'node-types',
  ],
])('%s stays', async (_, manifest, files, source, code) => {
  expect(await outcomesOf([{ ...manifest, ...files }, source])).toEqual([code])
})

describe('the parts of one declaration', () => {
  const moveNode = text =>
    rowsOf([{ '.nvmrc': '22.1.0\n', Dockerfile: `ARG NODE_VERSION=22.1.0\n${text}` }, { '.nvmrc': '22.3.0\n' }])

  test.each([
    lines(`ARG BASE=${DIGEST}`, 'FROM node:${NODE_VERSION}@${BASE}'),
    lines('ARG BASE_DIGEST', 'FROM node:${NODE_VERSION}@${BASE_DIGEST}'),
    lines(`ENV PROOF=${'1'.repeat(64)} URL=https://h.example/$NODE_VERSION`, 'RUN fetch $URL && verify $PROOF'),
  ])('a version does not leave the digest that it flows together with: %#', async text => {
    expect(await moveNode(text)).toEqual(refusal('digest'))
  })

  test('another download’s digest holds nothing', async () => {
    const text = lines(`ARG OTHER_SHA=${'1'.repeat(64)}`, 'RUN get $NODE_VERSION', 'RUN verify $OTHER_SHA')
    expect(await moveNode(text)).toEqual([['22.3.0', 'ARG NODE_VERSION=22.3.0']])
  })

  const module = (version, commit) => ({
    '.gitmodules': lines(
      `# gear-${version}`,
      '[submodule "gear"]',
      'path = gear',
      'url = https://h.example/a/gear',
      `branch = v${version}`,
      ...(commit ? [`ref = ${commit}`] : []),
    ),
  })

  test('a submodule’s `ref` moves with its label, from a `ref` or from a gitlink, and makes no gitlink', async () => {
    const old = module('1.0.0', sha('a'))
    for (const source of [module('2.0.0', sha('b')), { ...module('2.0.0'), gear: gitlink(sha('b')) }])
      expect(await rowsOf([old, source])).toEqual([['# gear-2.0.0', 'branch = v2.0.0', `ref = ${sha('b')}`]])
    expect(await rowsOf([old, module('2.0.0')])).toEqual(refusal('which commit'))
  })

  test('a `ref` is the truth where there is no gitlink, and must agree with one', async () => {
    const source = { gear: { version: '1.0.0', url: 'https://h.example/a/gear', ref: sha('c') } }
    for (const [files, file] of [
      [{ 'package.json': { sources: source } }, 'package.json'],
      [{ gear: gitlink(sha('c')) }, '.gitmodules'],
    ]) {
      const { findings } = await planOfFirst([{ ...module('1.0.0', sha('a')), ...files }])
      expect(findings).toMatchObject([{ rule: 'version/upstream-commit', file }])
    }
  })

  test('a label’s date goes with its commit', async () => {
    const uses = text => ({ [CI]: workflow(`- uses: a/b@${text}`) })
    expect(await rowsOf([uses(`${sha('1')} # v1.0.0 (2026-01-01) pinned`), uses(`${sha('2')} # v1.1.0`)])).toEqual([
      [`- uses: a/b@${sha('2')} # v1.1.0 pinned`],
    ])
  })
})

test('a repo’s own fix is whole too', async () => {
  const both = version => ({ dependencies: { view: version, 'view-dom': version } })
  const { findings } = await planOfFirst([
    { ...workspace({ a: both('1.0.0'), b: both('2.0.0') }), ...allow({ subject: 'dependency:view-dom' }) },
  ])
  expect(findings).toMatchObject([
    { subject: 'dependency:view', fixable: false, fix: expect.stringContaining('view-dom') },
  ])
})
