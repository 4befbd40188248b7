// What each format outside npm compares, and what it leaves alone.
import { lines, repoOf, sha, workflow, workspace } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { allPins } from './pins.ts'

const CI = '.github/workflows/ci.yml'

/** A pin that is listed but never compared is in brackets. */
async function listed(files, settings?) {
  const repo = repoOf(files, settings)
  const pins = (await allPins(repo)).filter(({ subject }) => !subject.startsWith('action:'))
  expect([...repo.faults.values()]).toEqual([])
  return pins.map(({ subject, value, quiet }) => (quiet ? `(${subject} ${value})` : `${subject} ${value}`))
}
const run = script => ({ [CI]: workflow(`- run: ${script}`) })
const hooks = (...rows) => ({ '.pre-commit-config.yaml': lines('repos:', ...rows.map(row => `  - ${row}`)) })

test.each([
  [
    'go.mod: direct requirements and the toolchain',
    {
      'go.mod': lines(
        'go 1.22',
        'toolchain go1.24.1',
        'require h.example/one v1.0.0',
        'require (',
        '\th.example/two/v2 v2.1.0',
        '\th.example/far v1.0.0 // indirect',
        '\th.example/fork v1.0.0',
        ')',
        'replace h.example/fork => ../fork',
      ),
    },
    ['(engine:go 1.22)', 'tool:go 1.24.1', 'go:h.example/one v1.0.0', 'go:h.example/two/v2 v2.1.0'],
  ],
  [
    "Cargo: a library's ranges are floors",
    {
      'Cargo.toml': lines('[dependencies]', 'wire = "1.2"', 'b = { path = "b" }', '[dev-dependencies]', 'probe = "2"'),
      'src/lib.rs': '',
    },
    ['(cargo:wire 1.2)', 'cargo:probe 2'],
  ],
  [
    "Cargo: a binary's are pins, under the crate's own name",
    { 'Cargo.toml': lines('[dependencies]', 'w = { package = "wire", version = "1.2" }'), 'src/main.rs': '' },
    ['cargo:wire 1.2'],
  ],
  [
    'Python: exact pins and tags, by normalised name',
    {
      'requirements.txt': lines(
        'Tidy_Up[all] == 2.4',
        'wire>=1',
        'old==1.0; python_version < "3.9"',
        'kit @ git+https://h.example/acme/kit.git@v3.1.0',
        `raw @ git+https://h.example/acme/raw.git@${sha('1')}`,
      ),
    },
    ['pypi:tidy-up 2.4', '(pypi:old 1.0)', 'pypi:kit v3.1.0'],
  ],
  ['Python: a compiled file is a lockfile', { 'requirements.txt': lines('tidy==2.4', '    # via wire') }, []],
  [
    "Poetry's exact versions",
    { 'pyproject.toml': lines('[tool.poetry.dependencies]', 'python = "3.12"', 'tidy = "2.4.0"', 'wire = "^1"') },
    ['pypi:tidy 2.4.0'],
  ],
  [
    'Terraform: modules, and no floor',
    {
      'main.tf': lines(
        'terraform { required_version = "1.5.0" }',
        'module "a" {\n  source = "acme/net/aws//modules/b"\n  version = "5.1.0"\n}',
        'module "b" {\n  source = "acme/db/aws"\n  version = ">= 2.0"\n}',
        'module "c" { source = "github.com/acme/dns?ref=v1.2.0" }',
        'module "d" { source = "github.com/acme/dns?ref=main" }',
      ),
    },
    ['terraform:acme/net/aws 5.1.0', 'terraform:acme/dns v1.2.0'],
  ],
  [
    'hooks, with a frozen label',
    hooks(
      '{ repo: https://github.com/Acme/Tidy.git, rev: v1.0.0 }',
      `repo: git@github.com:acme/wire\n    rev: ${sha('1')} # frozen: v2.0.0`,
      'repo: meta',
    ),
    ['hook:acme/tidy v1.0.0', 'hook:acme/wire v2.0.0'],
  ],
  [
    'a template, some commits after its release',
    { '.copier-answers.yml': lines('_commit: v1.2.0-3-gabc1234', '_src_path: gh:acme/kit') },
    ['template:acme/kit v1.2.0'],
  ],
  [
    'images and runners, with neither named tags nor matrices',
    {
      [CI]: lines(
        'jobs:',
        '  a: { runs-on: ubuntu-22.04-arm, services: { db: { image: "docker.io/library/postgres:16-alpine" } } }',
        '  b: { runs-on: ubuntu-latest, container: "redis:latest" }',
        '  c: { runs-on: "${{ matrix.os }}", container: "redis:${{ matrix.redis }}" }',
      ),
    },
    ['runner:ubuntu 22.04', 'image:postgres 16-alpine'],
  ],
  ['a global install', run('npm i -g pnpm@9.1.0 && npm i left@1.0.0'), ['tool:pnpm 9.1.0']],
  ['a Go tool, by the end of its path', run('go install h.example/a/cmd/wire/v2@v2.1.0'), ['tool:wire v2.1.0']],
  ['a crate', run('cargo install tidy --locked --version 1.2.0'), ['tool:tidy 1.2.0']],
  ['a command that is only quoted', run('echo npm i -g pnpm@9.1.0'), []],
  [
    "a bare input, unless it is the project's own version",
    {
      [CI]: workflow(
        '- { uses: astral-sh/setup-uv@v1, with: { version: 0.5.1 } }',
        '- { uses: dtolnay/rust-toolchain@v1, with: { toolchain: 1.80.0 } }',
        '- { uses: acme/release-action@v1, with: { version: 3.0.0 } }',
        '- { uses: acme/call@v1, with: { api-version: 3.0.0 } }',
      ),
    },
    ['tool:uv 0.5.1', 'tool:rust 1.80.0'],
  ],
  [
    'a variable that fetches its tool, and none that is uploaded',
    {
      Makefile: lines(
        'TIDY_UP_VERSION ?= 1.2.0',
        'APP_VERSION := 3.0.0',
        'all:',
        '\tcurl -L https://h.example/tidy-up/v$(TIDY_UP_VERSION).tgz',
        '\tcurl --upload-file a https://h.example/app/$(APP_VERSION)',
      ),
    },
    ['tool:tidy-up 1.2.0'],
  ],
  [
    "an annotation, but not a chart's",
    {
      'ci/versions.env': lines(
        '# renovate: datasource=github-releases depName=acme/tidy',
        'A=v1.2.0',
        'B=2.0.0 # renovate: datasource=helm depName=wire',
      ),
    },
    ['tool:tidy v1.2.0'],
  ],
  [
    'a workspace below the root',
    {
      'web/ui/package.json': { workspaces: ['app'] },
      'web/ui/app/package.json': { dependencies: { left: '1.0.0' } },
      'web/loose/package.json': { dependencies: { right: '1.0.0' } },
    },
    ['dependency:left 1.0.0'],
  ],
  [
    'no entry point of a published member, whatever lies beside it',
    {
      ...workspace({ a: { version: '1.0.0' } }),
      'packages/a/core/package.json': { dependencies: { left: '1.0.0' } },
      'packages/a/core/yarn.lock': '',
    },
    [],
  ],
  [
    "pnpm's other manifests",
    {
      'pnpm-workspace.yaml': 'packages: [a, b]\n',
      'a/package.yaml': 'dependencies: { left: 1.0.0 }\n',
      'b/package.json5': "// Ours.\n{ dependencies: { left: '1.1.0', } }\n",
    },
    ['dependency:left 1.0.0', 'dependency:left 1.1.0'],
  ],
  ['nothing of other people', { 'vendor/a/go.mod': 'require h.example/one v1.0.0\n' }, []],
])('%s', async (_, files, pins) => {
  expect(await listed(files)).toEqual(pins)
})

test("the config's pins give a version, a commit and a digest", async () => {
  const regex = String.raw`^tidy (?<version>\S+) (?<commit>\w+) (?<digest>\w+)$`
  const files = { 'build/tools.txt': lines('wire 1', `tidy 1.2.0 ${sha('1')} ${'a'.repeat(64)}`) }
  const repo = repoOf(files, { pins: [{ subject: 'tool:tidy', files: ['build'], regex }] })
  expect(await allPins(repo)).toMatchObject([
    { subject: 'tool:tidy', value: '1.2.0', line: 2, commit: { text: sha('1') }, digests: [{ hex: 'a'.repeat(64) }] },
  ])
})

test.each([
  ['go.mod', 'require (\n', 'never closed'],
  ['main.tf', 'module "a" {\n', 'never closed'],
  ['main.tf', 'module "a" {\n  x = <<EOF\n}\n', 'never closed'],
  ['Cargo.toml', '[dependencies\n', 'TOML'],
  ['compose.yaml', 'services: [a]\n', 'services'],
])('a broken %s is a fault, in a file where that is only a warning', async (file, text, problem) => {
  const repo = repoOf({ [file]: text })
  expect(await allPins(repo)).toEqual([])
  expect(repo.faults.get(file).problem).toContain(problem)
  expect(repo.isAdvisory(file)).toBe(true)
})

test('JSON5 that holds code is refused', async () => {
  const repo = repoOf({ 'pnpm-workspace.yaml': 'packages: [a]\n', 'a/package.json5': '{ name: process.exit() }' })
  await allPins(repo)
  expect(repo.faults.get('a/package.json5').problem).toContain('it holds code')
})
