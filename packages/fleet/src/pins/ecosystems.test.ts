// Pins outside npm, and what only a fleet can know.
import { lines, sha, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { audit, commitId } from '../../test/audit.ts'

const CI = '.github/workflows/ci.yml'
const requires = (version, module = 'h.example/lib') => ({ 'go.mod': `require ${module} ${version}\n` })
const runner = label => ({ [CI]: `jobs: { a: { runs-on: ${label} } }\n` })
const job = version => ({ [CI]: workflow(`- { uses: actions/setup-node@v1, with: { node-version: ${version} } }`) })
const uses = ref => ({ [CI]: workflow(`- uses: acme/act@${ref}`) })
const tagged = (owner, tag) => ({ 'requirements.in': `kit @ git+https://h.example/${owner}/kit.git@${tag}\n` })
const needs = range => ({ 'package.json': { dependencies: { lib: range } } })
const lib = { 'package.json': { name: 'lib', version: '1.0.0' } }
const rows = ({ findings }) =>
  findings.map(({ severity, repo, wanted, fixable }) => `${severity} ${repo} ${wanted}${fixable ? '' : ' by hand'}`)

test.each([
  ['a module', { a: requires('v1.0.0'), b: requires('v1.2.0') }, ['warning a v1.2.0 by hand']],
  ['a pseudo-version never wins', { a: requires('v1.0.0'), b: requires('v1.0.1-0.20250101000000-abcdefabcdef') }, []],
  ['floors', { a: { 'go.mod': 'go 1.20\n' }, b: { 'go.mod': 'go 1.24\n' } }, []],
  ['a runner', { a: runner('ubuntu-22.04'), b: runner('ubuntu-24.04') }, ['warning a 24.04']],
  ['another architecture', { a: runner('ubuntu-22.04'), b: runner('ubuntu-24.04-arm') }, []],
  ['an image behind its tool', { a: { Dockerfile: 'FROM node:20\n' }, b: { '.nvmrc': '22\n' } }, ['warning a 22']],
  ['a job, where nothing else names Node', { a: job(20), b: { '.nvmrc': '22\n' } }, ['warning a 22']],
  ['a job makes no version file an error', { a: job(24), b: { '.nvmrc': '22\n' } }, ['warning b 24 by hand']],
  [
    'nor does it hide one',
    { a: job(24), b: { '.nvmrc': '22\n' }, c: { '.nvmrc': '20\n' } },
    ['warning b 24 by hand', 'error c 22'],
  ],
  [
    'each prefix of a tag apart',
    { a: uses('pack-v1.0.0'), b: uses('pack-v1.3.0'), c: uses('ship-v2.0.0') },
    ['warning a pack-v1.3.0'],
  ],
  [
    'a git tag, only against the same repo',
    { a: tagged('acme', '1.0.0'), b: tagged('acme', '2.0.0'), c: tagged('fork', '3.0.0') },
    ['warning a 2.0.0'],
  ],
])('%s', async (_, fleet, expected) => {
  expect(rows(await audit(fleet))).toEqual(expected)
})

test('a policy makes it an error, and the fix is the command that refreshes go.sum', async () => {
  const policies = [{ subject: 'go:*', severity: 'error' }]
  expect((await audit({ a: requires('v1.0.0'), b: requires('v1.2.0') }, { policies })).findings).toMatchObject([
    {
      severity: 'error',
      fix: expect.stringContaining('Run `go get h.example/lib@v1.2.0`'),
      reasons: [{ code: 'lockfile' }],
    },
  ])
})

test('only a range that excludes the release of a fleet repo is behind it', async () => {
  const tags = { lib: { 'v1.4.0': sha('1'), 'v2.0.0-rc.1': sha('2') } }
  expect(rows(await audit({ lib, a: needs('^1.0.0') }, {}, tags))).toEqual([])
  expect(rows(await audit({ lib, a: needs('~1.0.0') }, {}, tags))).toEqual(['warning a 1.4.0'])
  expect(rows(await audit({ lib, fork: lib, a: needs('~1.0.0') }, {}, tags))).toEqual([])
})

test('an action that trails the release of a fleet repo can be moved to it', async () => {
  const { findings } = await audit(
    { act: {}, a: uses('v1.0.0') },
    {},
    { act: { 'v1.0.0': sha('1'), 'v1.4.0': sha('2') } },
  )
  expect(findings).toMatchObject([{ severity: 'warning', wanted: 'v1.4.0', fixable: true }])
})

test('a Go module is not behind another major, nor a release that was retracted', async () => {
  const module = { 'go.mod': lines('module h.example/lib', 'retract [v1.2.0, v1.3.0]') }
  const tags = { lib: { 'v1.1.0': sha('7'), 'v1.3.0': commitId(0), 'v2.0.0': sha('8') } }
  expect(rows(await audit({ lib: module, a: requires('v1.0.0') }, {}, tags))).toEqual(['warning a v1.1.0 by hand'])
})

test.each([
  ['uv lock', v => ({ 'pyproject.toml': `[project]\ndependencies = ["kit==${v}"]\n`, 'uv.lock': '' })],
  [
    'pip-compile requirements.in',
    v => ({ 'requirements-base.in': `kit==${v}\n`, 'requirements.in': '', 'requirements.txt': '' }),
  ],
  ['cargo add --dev kit@1.1', v => ({ 'Cargo.toml': `[dev-dependencies]\nkit = "${v}"\n`, 'Cargo.lock': '' })],
])('beside a lockfile that cannot be refreshed, there is no edit, and the fix names `%s`', async (command, files) => {
  expect((await audit({ a: files('1.0'), b: files('1.1') })).findings).toMatchObject([
    { fixable: false, fix: expect.stringContaining(`\`${command}\``) },
  ])
})
