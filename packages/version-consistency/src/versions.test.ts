import { findingsOf, fixed, sha, workflow, workspace } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { rules } from './index.ts'

const brief = async files =>
  (await findingsOf(rules, files)).map(
    f => `${f.severity} ${f.rule.slice(8)} ${f.file}:${f.line} → ${f.wanted}${f.edits ? ' fixable' : ''}`,
  )

describe('tools', () => {
  const node = (version, range) => ({ '.nvmrc': version, 'package.json': { engines: { node: range } } })

  test.each([
    [node('22.3.0', '>=20'), []],
    [node('22', '^22.5.0'), []],
    [node('lts/*', '>=20'), []],
    [node('18.1.0', '>=20'), ['error tool-mismatch .nvmrc:1 → >=20']],
    [node('22.3.0', '20.x'), ['error tool-mismatch package.json:3 → 22.3.0 fixable']],
    [node('22.3.0', '^18 || ^20'), ['error tool-mismatch package.json:3 → 22.3.0']],
    [
      { '.nvmrc': '20.1.0', 'external-tools.json': { node: { version: '22+' } } },
      ['error tool-mismatch .nvmrc:1 → 22+'],
    ],
    [{ '.nvmrc': '20.1.0', '.node-version': '22.0.0-rc.1' }, ['warning tool-mismatch .node-version:1 → 20.1.0']],
    [{ '.tool-versions': 'java temurin-21.0.1', 'a/.tool-versions': 'java zulu-17.0.1' }, []],
    [
      { '.nvmrc': '22.3.0', '.github/workflows/ci.yml': workflow('- with: { node-version: 20 }') },
      ['warning tool-mismatch .github/workflows/ci.yml:6 → 22.3.0'],
    ],
  ])('%j', async (files, expected) => {
    expect(await brief(files)).toEqual(expected)
  })
})

describe('dependencies', () => {
  const two = (a, b, settings) =>
    workspace({ a: { dependencies: { left: a } }, b: { devDependencies: { left: b } } }, settings)
  const b = 'packages/b/package.json:5'

  test.each([
    ['^1.2.0', '~1.2.0', []],
    ['^2.0.0', '*', []],
    ['^2.0.0', 'next', []],
    ['^2.0.0', 'github:acme/left#1.0.0', []],
    ['^2.0.0', 'npm:other@1.0.0', []],
    ['^2.0.0', 'npm:left@~1.0.0', [`error dependency-mismatch ${b} → ~2.0.0 fixable`]],
    ['npm:other@2.0.0', 'npm:other@1.0.0', [`error dependency-mismatch ${b} → 2.0.0 fixable`]],
    ['^2.0.0', '>=1.0.0 <1.5.0', [`error dependency-mismatch ${b} → ^2.0.0`]],
    ['^2.0.0', '<2', [`error dependency-mismatch ${b} → ^2.0.0`]],
    ['^2.0.0', '3.0.0-beta.1', [`warning dependency-mismatch ${b} → ^2.0.0`]],
    ['^2.0.0', 'catalog:gone', [`error catalog-missing ${b} → an entry in the catalog "gone"`]],
  ])('%s beside %s', async (first, second, expected) => {
    expect(await brief(two(first, second))).toEqual(expected)
  })

  test('the catalog entry moves, not its users', async () => {
    expect(await fixed(rules, two('^2.0.0', 'catalog:', 'catalog: { left: "^1.0.0" } # kept'))).toEqual({
      texts: { 'pnpm-workspace.yaml': 'packages: [packages/*]\ncatalog: { left: "^2.0.0" } # kept' },
      left: [],
    })
  })

  test('a member that is named for an old major is left on it', async () => {
    const members = {
      app: { dependencies: { webpack: '^5.0.0' } },
      'test-webpack-4': { dependencies: { webpack: '^4.0.0' } },
      'web-2': { dependencies: { webpack: '^4.0.0' } },
    }
    expect(await brief(workspace(members))).toEqual([
      'warning dependency-mismatch packages/test-webpack-4/package.json:5 → ^5.0.0',
      'error dependency-mismatch packages/web-2/package.json:5 → ^5.0.0 fixable',
    ])
  })

  test.each([
    ['dependencies', 'workspace:^', []],
    ['dependencies', '^2.0.0', []],
    ['dependencies', 'workspace:~1.0.0', [`error workspace-mismatch ${b} → 2.1.0 fixable`]],
    ['dependencies', '^3.0.0', [`error workspace-mismatch ${b} → 2.1.0`]],
    ['peerDependencies', '^1.0.0', [`warning workspace-mismatch ${b} → 2.1.0`]],
  ])('a sibling in %s at %s', async (field, range, expected) => {
    expect(await brief(workspace({ a: { version: '2.1.0' }, b: { [field]: { a: range } } }))).toEqual(expected)
  })
})

describe('actions', () => {
  const ci = '.github/workflows/ci.yml'
  const uses = (...refs) => ({ [ci]: workflow(...refs.map(ref => `- uses: acme/act@${ref}`)) })
  const at = (digit, label) => `${sha(digit)} # ${label}`

  test.each([
    [['v2', 'v2.1.0'], []],
    [[at('1', 'v2'), at('2', 'v2.1.0')], []],
    [['v1', 'v2'], [`error action-mismatch ${ci}:6 → v2 fixable`]],
    [[at('1', 'v1.0.0'), 'v2', 'v2'], [`error action-mismatch ${ci}:6 → v2`]],
    [[at('1', 'v9.0.0'), at('1', 'v2.0.0'), at('1', 'v2')], [`error action-label ${ci}:6 → v2.0.0`]],
    [[at('1', 'v2.0.0'), at('2', 'v2.0.0'), at('2', 'v2.0.0')], [`error action-label ${ci}:6 → ${sha('2')}`]],
    [[at('1', 'v4.4.0'), at('1', 'v5.0.0')], [`warning action-label ${ci}:7 → v4.4.0`]],
    [[at('1', 'v5'), at('1', 'v4.4.0')], [`warning action-label ${ci}:7 → v5`]],
    [[at('1', 'v4.4.0'), at('1', 'v5.0.1')], [`error action-label ${ci}:7 → v4.4.0`]],
    [[at('1', 'v4.4.0'), at('1', 'v6.0.0')], [`error action-label ${ci}:7 → v4.4.0`]],
    [[at('1', 'v2.0.0'), 'main'], [`warning action-unpinned ${ci}:7 → a commit`]],
  ])('%j', async (refs, expected) => {
    expect(await brief(uses(...refs))).toEqual(expected)
  })
})

test('a fix changes only versions, ends its findings, and then has nothing to do', async () => {
  const version = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat(11), fc.nat(2)).map(parts => parts.join('.'))
  const layout = fc.record({
    versions: fc.array(version, { minLength: 7, maxLength: 7 }),
    operator: fc.constantFrom('', '^', '~', '=', 'npm:left@^'),
    gap: fc.constantFrom('', ' ', '\t', '\r\n  '),
    quote: fc.constantFrom('', '"', "'"),
    end: fc.constantFrom('\n', '\r\n'),
  })
  const commitOf = text => Buffer.from(text).toString('hex').padEnd(40, 'a')
  const filesOf = ({ versions: [a, b, c, d, e, f, g], operator, gap, quote, end }) => ({
    'package.json': `{${gap}"about":"é ${gap.length}","dependencies"${gap}:{"left":${gap}"${operator}${a}"}}`,
    'a/package.json': `{"dependencies":{"left":"catalog:"},${gap}"devDependencies":{"left":"~${b}"}}${end}`,
    'pnpm-workspace.yaml': `packages: [a]${end}catalog:${end}  left: ${quote}^${c}${quote}  # 1.0.0${end}`,
    '.nvmrc': `v${d}${end}`,
    '.tool-versions': `nodejs ${e} # 1.0.0${end}`,
    'action.yml': [
      'runs:',
      '  steps:',
      ...[f, g].map(v => `  - uses: ${quote}a/b@${commitOf(v)}${quote} # v${v}`),
    ].join(end),
  })
  const highest = versions => versions.toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true })).at(-1)
  await fc.assert(
    fc.asyncProperty(layout, async given => {
      const files = filesOf(given)
      const { texts, left } = await fixed(rules, files)
      const groups = [
        [0, 3],
        [3, 5],
        [5, 7],
      ].map(([from, to]) => given.versions.slice(from, to))
      const expected = filesOf({ ...given, versions: groups.flatMap(group => group.map(() => highest(group))) })
      expect({ ...files, ...texts }).toEqual(expected)
      expect(left).toEqual([])
      expect(await fixed(rules, expected)).toEqual({ texts: {}, left: [] })
    }),
    { seed: 1, numRuns: 150 },
  )
})
