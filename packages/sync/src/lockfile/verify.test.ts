import { lines, snapshotOf } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { edited } from '../../test/changes.ts'
import { pnpmFor } from './pnpm-version.ts'
import { whyUnfit } from './verify.ts'

const LOCK = lines(
  "lockfileVersion: '9.0'",
  'settings:',
  '  autoInstallPeers: true',
  'overrides:',
  '  left: 1.0.0',
  '  kit: 2.0.0',
  'patchedDependencies:',
  '  left@1.0.0:',
  '    hash: a',
  'importers:',
)
const manifest = (left, pnpm = '10.0.0') =>
  JSON.stringify({ packageManager: `pnpm@${pnpm}`, pnpm: { overrides: { left, kit: 'catalog:' } } })

test.each([
  ['an override that the edit moves', manifest('2.0.0'), ['left: 1', 'left: 2'], undefined],
  ['an override that follows a catalog', undefined, ['kit: 2', 'kit: 3'], undefined],
  ["a patch's hash under another pnpm", manifest('1.0.0', '11.0.0'), ['hash: a', 'hash: b'], undefined],
  [
    'an override that another pnpm no longer reads',
    manifest('1.0.0', '11.0.0'),
    ['  left: 1.0.0\n', ''],
    'drops "left" under overrides',
  ],
  ['an override that moves by itself', undefined, ['left: 1', 'left: 2'], 'changes "left" under overrides'],
  ["a patch's hash", undefined, ['hash: a', 'hash: b'], 'under patchedDependencies'],
  ['a setting', undefined, ['true', 'false'], 'changes "autoInstallPeers" under settings'],
  ['another format', undefined, ['9.0', '10.0'], 'the format 10'],
  ['a path of ours', undefined, ['importers:', 'importers:\n  ../fleet-drift-AbC123/repo:'], 'a path of this machine'],
])('%s', async (_, after, [from, to], cause) => {
  const refresh = {
    project: { folder: '', lockfile: 'pnpm-lock.yaml', manager: 'pnpm' },
    snapshot: snapshotOf({ 'package.json': manifest('1.0.0') }),
    edits: after ? [edited('package.json', manifest('1.0.0'), after)] : [],
    scratch: '/tmp/fleet-drift-AbC123',
  }
  expect(await whyUnfit({ ...refresh, before: LOCK, after: LOCK.replace(from, to) })).toEqual(
    cause && expect.stringContaining(cause),
  )
})

test.each([
  ['', {}, '>=9 <12'],
  ['', { manifest: { pnpm: { overrides: {} } } }, '>=9 <11'],
  ['', { npmrc: 'auto-install-peers=false\n' }, '>=9 <11'],
  ['', { workspace: { overrides: {} }, npmrc: 'registry=x\n' }, '>=10.5 <12'],
  [`patchedDependencies:\n  a:\n    hash: ${'a'.repeat(26)}\n`, {}, '9'],
  [`patchedDependencies:\n  a:\n    hash: ${'a'.repeat(64)}\n`, {}, '>=10 <11'],
  [`patchedDependencies:\n  a: ${'a'.repeat(64)}\n`, {}, '11'],
])('pnpm for %j and %j', (head, settings, range) => {
  expect(pnpmFor(`lockfileVersion: '9.0'\n${head}`, { manifest: {}, workspace: {}, npmrc: '', ...settings })[0]).toBe(
    range,
  )
})
