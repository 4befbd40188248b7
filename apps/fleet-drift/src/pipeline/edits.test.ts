// What a plan writes in each ecosystem, or why it writes nothing.
import { codesOf, lines, sha, workflow } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'
import { outcomesOf, planOfFirst } from '../../test/fleets.ts'

const CI = '.github/workflows/ci.yml'
const steps = (...all) => ({ [CI]: workflow(...all) })

describe('Terraform', () => {
  const net = (ref, host = 'git.example') => ({
    'net.tf': `module "a" {\nsource = "git::https://${host}/ops/net.git?ref=${ref}"\n}\n`,
  })

  test.each([
    [
      'a folder after the ref stays',
      net('v1.0.0//vpc'),
      net('v1.3.0//dns'),
      [['source = "git::https://git.example/ops/net.git?ref=v1.3.0//vpc"']],
    ],
    [
      'a tag is not spelled by a guess',
      net('1.0.0'),
      net('v1.3.0'),
      [['source = "git::https://git.example/ops/net.git?ref=v1.3.0"']],
    ],
    ['the same path on another host is another module', net('v1.0.0'), net('v1.3.0', 'other.example'), []],
  ])('%s', async (_, own, winner, expected) => {
    expect(await outcomesOf([own, winner])).toEqual(expected)
  })
})

describe('Python', () => {
  const needs = (...rows) => ({ 'requirements.txt': lines(...rows) })

  test.each([
    ['a beta is not moved back to a development release', needs('kit==1.0b1'), needs('kit==1.0.dev3'), []],
    ['a build label is not copied', needs('kit==1.0.0'), needs('kit==1.1.0+cu121'), [['kit==1.1.0']]],
    [
      'a constraints file holds its package',
      { ...needs('-c limits.txt', 'kit==1.0.0'), 'limits.txt': 'kit<1.1\n' },
      needs('kit==1.1.0'),
      ['python-constraint'],
    ],
    [
      'one that allows the new version does not',
      { ...needs('-c limits.txt', 'kit==1.0.0'), 'limits.txt': 'kit<2\n' },
      needs('kit==1.1.0'),
      [['kit==1.1.0']],
    ],
  ])('%s', async (_, own, winner, expected) => {
    expect(await outcomesOf([own, winner])).toEqual(expected)
  })

  test('a pin keeps its own build label, and a person has to check that the build exists', async () => {
    const { rows, changes } = await planOfFirst([needs('kit==1.0.0+cpu'), needs('kit==1.1.0+cu121')])
    expect([rows, changes.map(codesOf)]).toEqual([[['kit==1.1.0+cpu']], [['python-build']]])
  })
})

describe('Cargo and Go', () => {
  const crate = (...rows) => ({ 'Cargo.toml': lines('[dependencies]', ...rows) })
  const patched = version => ({
    ...crate('wire = "1.0.0"', '[patch.crates-io]', 'wire = { path = "wire" }'),
    'wire/Cargo.toml': lines('[package]', 'name = "wire"', `version = "${version}"`),
  })
  const module = (version, ...more) => ({ 'go.mod': lines(`require git.example/wire ${version}`, ...more) })
  const install = (path, version) => steps(`- run: go install git.example/${path}/cmd/stamp@${version}`)

  test.each([
    ['a crate stays within reach of its patch', patched('1.0.5'), crate('wire = "1.2.0"'), ['cargo-patch']],
    ['it moves if the patch is new enough', patched('1.3.0'), crate('wire = "1.2.0"'), [['wire = "1.2.0"']]],
    [
      'a module is not moved to a version that it excludes',
      module('v1.0.0', 'exclude git.example/wire v1.2.0'),
      module('v1.2.0'),
      ['go-exclude'],
    ],
    [
      'go.work can replace it',
      { ...module('v1.0.0'), 'go.work': lines('use .', 'replace git.example/wire => ./wire') },
      module('v1.2.0'),
      ['go-replace'],
    ],
    [
      'a command stays on the major that its path names',
      install('stamp', 'v1.0.0'),
      install('stamp/v2', 'v2.0.0'),
      ['go-major-in-path'],
    ],
  ])('%s', async (_, own, winner, expected) => {
    expect(await outcomesOf([own, winner])).toEqual(expected)
  })
})

describe('what a pin is of', () => {
  const subjectsIn = async files =>
    (await planOfFirst([files, files])).pins
      .filter(({ version }) => version)
      .map(({ subject, value }) => `${subject} ${value}`)

  test.each([
    [
      'the ref of an action that is named for a Rust version',
      steps('- uses: dtolnay/rust-toolchain@1.70.0'),
      ['tool:rust 1.70.0'],
    ],
    ['an installer’s version', steps('- { uses: ./install, with: { crate: gauge, version: 0.7.4 } }'), []],
    ['a self-hosted runner’s label', { [CI]: 'jobs: { a: { runs-on: [self-hosted, ubuntu-20.04] } }\n' }, []],
  ])('%s', async (_, files, expected) => {
    expect(await subjectsIn(files)).toEqual(expected)
  })
})

describe('submodules', () => {
  const submodule = (label, ref) => ({
    '.gitmodules': lines(
      `# lens-${label}`,
      '[submodule "lens"]',
      'path = lens',
      'url = https://git.example/ops/lens',
      `ref = ${ref}`,
    ),
  })

  test('a digest in the label is not kept for another commit', async () => {
    const at = (version, digit) => submodule(`${version} sha256:${digit.repeat(64)}`, sha(digit))
    expect((await outcomesOf([at('1.0.0', '1'), at('1.1.0', '2')])).join()).not.toContain('1'.repeat(64))
  })

  test('a label that is the start of the commit is no version', async () => {
    expect(await outcomesOf([submodule('2026.01.05', sha('a')), submodule('90817263', '90817263'.repeat(5))])).toEqual(
      [],
    )
  })
})

describe('npm', () => {
  const needs = (dependencies, more = {}) => ({ 'package.json': { dependencies, ...more } })
  const locking = (version, entry) => ({
    'package-lock.json': { packages: { '': {}, 'node_modules/kit': { version, ...entry } } },
  })

  test.each([
    [
      'React Native decides React',
      needs({ react: '18.2.0', 'react-native': '0.73.0' }),
      needs({ react: '18.3.1' }),
      'react-native',
    ],
    [
      'the winner’s lockfile shows that it needs a later Node',
      needs({ kit: '1.0.0' }, { name: 'lib', version: '1.0.0', engines: { node: '>=18' } }),
      { ...needs({ kit: '1.1.0' }), ...locking('1.1.0', { engines: { node: '>=22' } }) },
      'winner-engines',
    ],
    [
      'or a later peer',
      needs({ kit: '1.0.0', view: '17.0.0' }),
      { ...needs({ kit: '1.1.0' }), ...locking('1.1.0', { peerDependencies: { view: '>=18' } }) },
      'winner-peer',
    ],
    [
      'a YAML anchor gives a second package the same text',
      {
        ...needs({ kit: 'catalog:', view: 'catalog:' }),
        'pnpm-workspace.yaml': 'catalog:\n  kit: &v 1.0.0\n  view: *v\n',
      },
      needs({ kit: '1.1.0' }),
      'reads-back',
    ],
  ])('a change is skipped where %s', async (_, own, winner, code) => {
    expect(await outcomesOf([own, winner])).toEqual([code])
  })

  test('a major of a package that is imported is made, for review', async () => {
    const { rows, changes } = await planOfFirst([
      { ...needs({ kit: '1.0.0' }), 'main.js': "import 'kit'" },
      needs({ kit: '2.0.0' }),
    ])
    expect([rows, changes.map(codesOf)]).toEqual([[['"kit": "2.0.0"']], [['migration']]])
  })
})
