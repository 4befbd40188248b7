import { findingsOf, lines, workflow } from '@fleet-drift/test-support'
import { describe, expect, test } from 'vitest'
import { uncoveredInput } from '../rules/uncovered-input.ts'

const HIT = '${{ steps.cache.outputs.cache-hit }}'
const onMiss = command => ["- if: steps.cache.outputs.cache-hit != 'true'", `  run: ${command}`]

async function found(path, hashed, steps, files) {
  const ci = workflow(
    '- uses: actions/cache@v5',
    '  id: cache',
    '  with:',
    `    path: "${path}"`,
    `    key: \${{ hashFiles('${hashed}') }}`,
    ...steps,
  )
  const findings = await findingsOf([uncoveredInput], { ...files, '.github/workflows/ci.yml': ci })
  return findings.map(({ severity, subject }) => `${severity} ${subject.slice('path:'.length)}`).sort()
}

describe('a cached install', () => {
  const files = {
    'package.json': { scripts: { postinstall: 'patch-package && node setup.js', prepare: 'tsc' } },
    'patches/left+1.0.0.patch': '\n',
    'site/package.json': {},
    ...Object.fromEntries(
      'yarn.lock package-lock.json site/yarn.lock setup.js src/a.ts poetry.lock needs.txt'
        .split(' ')
        .map(file => [file, '\n']),
    ),
  }
  const SCRIPTS = ['error patches', 'warning package.json', 'warning setup.js']

  test.each([
    ['patches and scripts', 'node_modules', 'yarn.lock', onMiss('yarn && yarn prepare'), SCRIPTS],
    [
      "its own manager's lockfile",
      '**/node_modules',
      'yarn.lock',
      onMiss('npm ci --ignore-scripts'),
      ['error package-lock.json'],
    ],
    ['a nested project', 'site/node_modules', 'yarn.lock', onMiss('yarn --cwd site install'), ['error site/yarn.lock']],
    ['nothing of an install that fills another folder', 'node_modules', 'patches', onMiss('cd site && yarn'), []],
    ['nothing for a store', '~/.npm', 'yarn.lock', onMiss('npm ci'), []],
    ['patches that an install would meet again', 'node_modules', 'yarn.lock', ['- run: yarn'], ['warning patches']],
    ['nothing where the install starts afresh', 'node_modules', 'yarn.lock', ['- run: npm ci'], []],
    [
      'a Python lockfile',
      '.venv',
      'yarn.lock',
      onMiss('poetry install && pip install -r needs.txt'),
      ['error needs.txt', 'error poetry.lock'],
    ],
  ])('reads %s', async (_, path, hashed, steps, wanted) => {
    expect(await found(path, hashed, steps, files)).toEqual(wanted)
  })

  test("Bun's patches count, and pnpm's are in its lockfile", async () => {
    const patched = {
      'package.json': { patchedDependencies: { 'a@1.0.0': 'a.patch' } },
      'a.patch': '\n',
      'bun.lock': '\n',
      'pnpm-lock.yaml': '\n',
    }
    expect(await found('node_modules', '*lock*', onMiss('bun install'), patched)).toEqual(['error a.patch'])
    expect(await found('node_modules', '*lock*', onMiss('pnpm install'), patched)).toEqual([])
  })
})

describe('a hit in the environment', () => {
  const files = {
    'run.sh': lines('node always.js', 'if [ "$KEPT" != true ]; then node make.js; fi'),
    'log.sh': lines('echo "$KEPT"', 'node always.js'),
    'always.js': '\n',
    'make.js': '\n',
  }
  const told = command => [`- run: ${command}`, `  env: { KEPT: "${HIT}" }`]
  const exported = command => [`- run: echo "KEPT=${HIT}" >> $GITHUB_ENV`, `- run: ${command}`]

  test.each([
    ['spares what a script starts only after a miss', told('sh run.sh'), ['error make.js']],
    ['also when an earlier step exports it', exported('sh run.sh'), ['error make.js']],
    ['spares nothing where it is only printed', exported('sh log.sh'), []],
    ['may spare what a program in another language does', told('node make.js'), ['warning make.js']],
  ])('%s', async (_, steps, wanted) => {
    expect(await found('~/codec', '*.sh', steps, files)).toEqual(wanted)
  })
})

test('a miss that only fills `target` earns warnings', async () => {
  const files = { 'Cargo.toml': '[package]\nname = "a"\n', 'src/main.rs': '\n' }
  expect(await found('target', 'Cargo.toml', onMiss('cargo build'), files)).toEqual(['warning src'])
  expect(await found('target/release/a', 'Cargo.toml', onMiss('cargo build'), files)).toEqual(['error src'])
})
