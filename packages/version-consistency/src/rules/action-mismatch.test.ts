// An action's major that is known to fail a job stays an error, but gets no edit.
import { codesOf, findingsOf, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { actionMismatch } from './action-mismatch.ts'

const CI = '.github/workflows/ci.yml'
const uses = (action, inputs = '') => `- { uses: ${action}, with: { ${inputs} } }`
const managed = (packageManager, more = {}) => ({ 'package.json': { packageManager }, ...more })
const [pnpm, yarn] = [managed('pnpm@10.0.0+sha512.ab'), managed('yarn@4.1.0')]
const [node, checkout, upload] = ['actions/setup-node', 'actions/checkout', 'actions/upload-artifact']
const script = text => uses('actions/github-script@v4', `script: '${text}'`)
const registry = uses(`${node}@v6`, 'registry-url: https://example.com')
const inMatrix = step => ({ [CI]: `jobs:\n  a:\n    strategy: { matrix: { os: [a, b] } }\n    steps:\n    ${step}\n` })
const headOfFork = "ref: '${{ github.event.pull_request.head.sha }}'"
const onForks = step => ({ [CI]: `on: pull_request_target\njobs:\n  a:\n    steps:\n    ${step}\n` })

/** The fix for the first use of an action, where another workflow has the winner. */
async function fixOf(winner, steps, files) {
  const all = { [CI]: workflow(...steps), '.github/workflows/new.yml': workflow(uses(winner)), ...files }
  const [finding] = await findingsOf([actionMismatch], all)
  return [finding.severity, finding.fixable ? 'edit' : finding.fix, codesOf(finding)]
}

test.each([
  ['pnpm has to be set up', `${node}@v5`, ['- run: date', uses(`${node}@v4`), '- run: corepack enable'], pnpm],
  ['yarn has to be set up', `${node}@v5`, [uses(`${node}@v4`)], yarn],
  ['NODE_AUTH_TOKEN', `${node}@v7`, [registry, '- run: yarn install'], {}],
  ['has to go first', 'pnpm/action-setup@v4', [uses('pnpm/action-setup@v3', 'version: 10')], pnpm],
  ['`fetch-depth`', `${checkout}@v4`, [uses(`${checkout}@v1`), '- run: git describe'], {}],
  ['`github.rest`', 'actions/github-script@v7', [script('github.issues.create()')], {}],
  ['with the download', `${upload}@v4`, [uses(`${upload}@v3`), uses('actions/download-artifact@v3')], {}],
  ['with the upload', 'actions/download-artifact@v4', [uses('actions/download-artifact@v3'), uses(`${upload}@v3`)], {}],
  ['each name once', `${upload}@v4`, [uses(`${upload}@v3`), uses(`${upload}@v3`, 'name: artifact')], {}],
  ['each name once', `${upload}@v4`, [], inMatrix(uses(`${upload}@v3`, 'name: logs'))],
  [
    'pnpm has to be set up',
    `${node}@v5`,
    [],
    { ...pnpm, '.github/actions/a/action.yml': `runs:\n  using: composite\n  steps:\n  ${uses(`${node}@v4`)}\n` },
  ],
  [
    'lone artifact',
    'actions/download-artifact@v5',
    [uses('actions/download-artifact@v4'), uses(`${upload}@v4`, 'name: site')],
    {},
  ],
  ['hidden files', `${upload}@v4.4.0`, [uses(`${upload}@v4.3.1`, 'path: .coverage')], {}],
  ['`getOctokit`', 'actions/github-script@v9', [script('const { getOctokit } = require("a")')], {}],
  ['`distribution`', 'actions/setup-java@v5', [uses('actions/setup-java@v1')], {}],
  [
    '`changed-files`',
    'actions/labeler@v6',
    [uses('actions/labeler@v4')],
    { '.github/labeler.yml': 'docs: [docs/**]\n' },
  ],
  ['no lockfile', `${node}@v6`, [uses(`${node}@v4`)], managed('npm@10.9.0')],
  [
    'only golangci-lint 2',
    'golangci/golangci-lint-action@v8',
    [uses('golangci/golangci-lint-action@v6', 'version: v1.64.8')],
    {},
  ],
  ['has to go first', 'pnpm/action-setup@v4.0.0', [uses('pnpm/action-setup@v3.0.0', 'version: 10.0.0')], pnpm],
  ["a fork's code", `${checkout}@v4.4.0`, [], onForks(uses(`${checkout}@v4.2.2`, headOfFork))],
])('no edit, since %s', async (reason, winner, steps, files) => {
  expect(await fixOf(winner, steps, files)).toEqual(['error', expect.stringContaining(reason), ['action-breaks']])
})

test.each([
  ['pnpm that is set up', `${node}@v5`, ['- run: corepack enable', uses(`${node}@v4`)], pnpm],
  ['the major after', `${node}@v6`, [uses(`${node}@v4`)], pnpm],
  ['Yarn 1', `${node}@v5`, [uses(`${node}@v4`)], managed('yarn@1.22.22')],
  ['a committed Yarn', `${node}@v5`, [uses(`${node}@v4`)], { ...yarn, '.yarn/releases/yarn.cjs': '' }],
  ['a token', `${node}@v7`, [registry, '- { run: yarn, env: { NODE_AUTH_TOKEN: x } }'], {}],
  ['packageManager’s version', 'pnpm/action-setup@v4', [uses('pnpm/action-setup@v3', 'version: 10.0.0')], pnpm],
  ['a depth', `${checkout}@v4`, [uses(`${checkout}@v1`, 'fetch-depth: 0'), '- run: git describe'], {}],
  ['a script for both', 'actions/github-script@v7', [script('github.rest.issues.create()')], {}],
  ['a name for each leg', `${upload}@v4`, [], inMatrix(uses(`${upload}@v3`, 'name: "logs-${{ matrix.os }}"'))],
  ['a minor before the one that refuses', `${checkout}@v4.3.0`, [], onForks(uses(`${checkout}@v4.2.2`, headOfFork))],
  [
    'a floating tag that already leaves hidden files out',
    `${upload}@v5`,
    [uses(`${upload}@v4`, 'path: .coverage')],
    {},
  ],
  ['npm with a lockfile', `${node}@v6`, [uses(`${node}@v4`)], managed('npm@10.9.0', { 'package-lock.json': {} })],
])('the edit stands for %s', async (_, winner, steps, files) => {
  expect(await fixOf(winner, steps, files)).toEqual(['error', 'edit', []])
})

test('a pin that the config declares is not read as a step', async () => {
  const pins = [{ subject: `action:${node}`, files: ['make.js'], regex: '@(?<version>v4)' }]
  const files = { [CI]: workflow(uses(`${node}@v6`)), 'make.js': 'const a = { b: "@v4" }\nconst c = d ? e : [\n' }
  expect(await findingsOf([actionMismatch], files, { pins })).toMatchObject([{ file: 'make.js', saw: 'v4' }])
})
