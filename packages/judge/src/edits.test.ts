import { applyEdits } from '@fleet-drift/core'
import { allPins } from '@fleet-drift/pin-reader'
import { lines, repoOf, sha, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { judgeMove } from './judge.ts'
import { newValueFrom } from './new-value.ts'

/** Moves the last pin of `own` to what the pins of `winner` say. Gives the new text, or the code of the first reason against it. */
async function move(own, winner) {
  const repo = repoOf(own)
  const { edits, reasons } = judgeMove((await allPins(repo)).at(-1), newValueFrom(await allPins(repoOf(winner))))
  return reasons[0]?.code ?? (await applyEdits(repo.snapshot, edits))[0].after.bytes.toString()
}

const hex = digit => digit.repeat(64)
const sri = digit => `sha256-${Buffer.from(hex(digit), 'hex').toString('base64')}`
const table = (version, rest) => ({ 'external-tools.json': { lint: { version, ...rest } } })
const uses = text => ({ '.github/workflows/ci.yml': workflow(`- uses: acme/act@${text}`) })
const manager = text => ({ 'package.json': { packageManager: `pnpm@${text}` } })

test('digests, asset names and URLs move with the version, each in its own spelling', async () => {
  const own = table('v1.2.0', {
    url: 'https://mirror.example/11.2.0/lint-1.2.0.tgz',
    checksums: { linux: { asset: 'lint-linux', integrity: sri('1') }, 'lint-1.2.0.zip': hex('2') },
  })
  const winner = table('2.0.0', {
    url: 'https://elsewhere.example/lint.tgz',
    checksums: {
      linux: { asset: 'lint-linux.tgz', sha256: hex('3') },
      win: { asset: 'lint-2.0.0.zip', integrity: sri('4') },
    },
  })
  expect(JSON.parse(await move(own, winner)).lint).toEqual({
    version: 'v2.0.0',
    url: 'https://mirror.example/11.2.0/lint-2.0.0.tgz',
    checksums: { linux: { asset: 'lint-linux.tgz', integrity: sri('3') }, 'lint-2.0.0.zip': hex('4') },
  })
})

test('a label keeps its form and the rest of its comment', async () => {
  expect(
    await move(uses(`${sha('1')} # pin@v1.0.0 (2025-01-01) keep`), uses(`${sha('2')} # v2.0.0 (2026-02-02)`)),
  ).toContain(`@${sha('2')} # pin@v2.0.0 (2026-02-02) keep`)
})

test("Corepack's hash may change its algorithm", async () => {
  expect(await move(manager(`1.0.0+sha256.${hex('1')}`), manager(`2.0.0+sha512.${hex('22')}`))).toContain(
    `2.0.0+sha512.${hex('22')}"`,
  )
})

test('a number that YAML would misread gains quotes', async () => {
  const own = {
    '.config/mise.toml': '[tools]\npython = "3.9"',
    '.github/workflows/ci.yml': 'env:\n  PYTHON_VERSION: 3.9\n',
  }
  expect(await move(own, { '.python-version': '3.10.4' })).toBe("env:\n  PYTHON_VERSION: '3.10'\n")
})

const linux = (asset, digit) => ({ checksums: { linux: { asset, sha256: hex(digit) } } })

test.each([
  [manager(`1.0.0+sha512.${hex('11')}`), manager('2.0.0'), 'unknown-digest'],
  [uses(`${sha('1')} # v1.0.0`), uses('v2'), 'unknown-commit'],
  [
    table('1.0.0', { repository: 'github:a/lint', ...linux('l', '1') }),
    table('2.0.0', { repository: 'github:b/lint', ...linux('l', '2') }),
    'unknown-digest',
  ],
  [table('1.0.0', linux('l', '1')), table('2.0.0', linux('https://evil.example/l', '2')), 'unknown-digest'],
  [table('1.0.0', { tag: '20260203' }), table('2.0.0'), 'tied-value'],
  [
    {
      'external-tools.json': JSON.stringify(table('1.0.0', linux('l1', '1'))['external-tools.json']).replace(
        'l1',
        'l\\u0031',
      ),
    },
    table('2.0.0', linux('l2', '2')),
    'cannot-rewrite',
  ],
  [table('1.0.0'), table('2.0.0-"x'), 'cannot-rewrite'],
  [{ ...table('1.0.0'), 'tool-checksums/lint-1.0.0.json': {} }, table('2.0.0'), 'checksum-file'],
  [
    { '.tool-versions': 'zig 1.0.0', Dockerfile: lines('ARG ZIG_VERSION=1.0.0', 'ARG ZIG_SHA256=x') },
    { '.tool-versions': 'zig 2.0.0' },
    'tied-value',
  ],
  [{ Dockerfile: `FROM node:20@sha256:${hex('1')}` }, { Dockerfile: 'FROM node:22' }, 'unknown-digest'],
  [
    { 'package.json': '{"dependencies": {"a": "\\u0031.0.0"}}' },
    { 'package.json': { dependencies: { a: '2.0.0' } } },
    'cannot-rewrite',
  ],
  [
    { 'package.json': '{"dependencies": {"a": "1.0.0", "a": "1.0.0"}}' },
    { 'package.json': { dependencies: { a: '2.0.0' } } },
    'cannot-rewrite',
  ],
])('a move that would leave something stale, or needs a guess, is refused (%#)', async (own, winner, code) => {
  expect(await move(own, winner)).toBe(code)
})
