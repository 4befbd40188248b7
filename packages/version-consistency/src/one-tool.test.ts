// One tool, wherever a repo names it.
import { findingsOf, lines, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { rules } from './index.ts'

const CI = '.github/workflows/ci.yml'
const hook = rev => ({
  '.pre-commit-config.yaml': `repos: [{ repo: https://h.example/a/tidy-pre-commit, rev: ${rev} }]\n`,
})
const compose = image => ({ 'compose.yaml': `services: { db: { image: "${image}" } }\n` })
const service = image => ({ '.gitlab-ci.yml': `services: ["${image}"]\n` })
const overridden = { dependencies: { left: '^1.0.0' }, overrides: { left: '2.0.0' } }
const playwright = tag => ({
  'package.json': { devDependencies: { '@playwright/test': '1.50.0' } },
  Dockerfile: `FROM mcr.microsoft.com/playwright:${tag}\n`,
})
const setup = (tool, version) => `- { uses: actions/setup-${tool}@v1, with: { ${tool}-version: '${version}' } }`

test.each([
  ['an image below the floor', { 'go.mod': 'go 1.24\n', Dockerfile: 'FROM golang:1.22\n' }, ['error Dockerfile']],
  ['an image above the floor', { 'go.mod': 'go 1.22\n', Dockerfile: 'FROM golang:1.24\n' }, []],
  ['the floor of another folder', { 'a/go.mod': 'go 1.24\n', 'b/Dockerfile': 'FROM golang:1.22\n' }, []],
  [
    'a version file below the floor',
    { 'pyproject.toml': '[project]\nrequires-python = ">=3.11"\n', '.python-version': '3.9\n' },
    ['error .python-version'],
  ],
  ['an image behind the version file', { '.nvmrc': '22\n', Dockerfile: 'FROM node:20-slim\n' }, ['warning Dockerfile']],
  ['two jobs, and no version file', { [CI]: workflow(setup('node', 20), setup('node', 22)) }, [`warning ${CI}`]],
  ['a job at the floor', { 'go.mod': 'go 1.22\n', [CI]: workflow(setup('go', 1.22), setup('go', 1.24)) }, []],
  [
    'a hook behind its package',
    { ...hook('v1.0.0'), 'requirements.txt': 'tidy==1.2.0\n' },
    ['warning .pre-commit-config.yaml'],
  ],
  [
    'a hook behind the lockfile',
    { ...hook('v1.0.0'), 'uv.lock': lines('[[package]]', 'name = "tidy"', 'version = "1.1.0"') },
    ['warning .pre-commit-config.yaml'],
  ],
  ['a hook in step', { ...hook('v1.2.0'), 'requirements.txt': 'tidy==1.2.0\n' }, []],
  [
    'one image twice',
    { ...compose('postgres:16.1-alpine'), ...service('postgres:16.4') },
    ['warning compose.yaml to 16.4'],
  ],
  ["a database's major", { ...compose('postgres:15'), ...service('postgres:16') }, ['warning compose.yaml']],
  ['two variants that may count differently', { ...compose('acme/db:3-tools'), ...service('acme/db:16') }, []],
  ['an override, under pnpm', { 'package.json': overridden }, ['warning package.json']],
  ['an override that npm refuses', { 'package.json': overridden, 'package-lock.json': {} }, ['error package.json']],
  ["Playwright's image", playwright('v1.48.0-noble'), ['error Dockerfile to 1.50.0']],
  ["Playwright's image in step", playwright('v1.50.0-noble'), []],
])('%s', async (_, files, expected) => {
  const findings = (await findingsOf(rules, files)).filter(({ subject }) => !subject.startsWith('action:'))
  expect(
    findings.map(({ severity, file, fixable, wanted }) => `${severity} ${file}${fixable ? ` to ${wanted}` : ''}`),
  ).toEqual(expected)
})

test("a floor's fix names the range, and an image that wins only its version", async () => {
  const [below] = await findingsOf(rules, { 'go.mod': 'go 1.24\n', Dockerfile: 'FROM golang:1.22\n' })
  expect(below.fix).toBe('Choose a version within >=1.24, and write it here.')
  const [behind] = await findingsOf(rules, { Dockerfile: 'FROM node:22-slim\n', [CI]: workflow(setup('node', 20)) })
  expect(behind.wanted).toBe('22')
})
