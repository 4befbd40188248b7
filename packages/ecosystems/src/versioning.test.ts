import { agree, compareConstraints, trails } from '@fleet-drift/pins'
import { expect, test } from 'vitest'
import { constraintFor } from './index.ts'

const parseConstraint = (kind, text) => constraintFor(`${kind}:a`, text)

test.each([
  ['22', '22.3.0', false],
  ['22.x', '24.0.0', true],
  ['3.9', '3.10.1', true],
  ['2.30+', '2.45.0', false],
  ['^10', '11.0.0', true],
  ['20.1.0', '22', true],
  ['11.0.0-rc.5', '10.4.0', false],
  ['3.13.0rc1', '3.13.0', true],
])('tool %s trails %s: %s', (own, winner, expected) => {
  expect(trails(parseConstraint('tool', own), parseConstraint('tool', winner))).toBe(expected)
})

test('ranges compare by their lowest version, and aliases have none', () => {
  expect(agree(parseConstraint('dependency', '^1.2'), parseConstraint('dependency', '~1.2.0'))).toBe(true)
  expect(['lts/*', 'lts/-1', 'stable'].map(text => parseConstraint('tool', text))).toEqual([
    undefined,
    undefined,
    undefined,
  ])
  expect(['*', '<2', 'next'].map(text => parseConstraint('dependency', text))).toEqual([
    undefined,
    undefined,
    undefined,
  ])
})

test.each([
  ['dependency', '~1.9.0', '^2.1.0', '~2.1.0'],
  ['dependency', '^1', '^2.3.0', '^2.3.0'],
  ['dependency', '1.x', '2.0.0', '2.x'],
  ['dependency', '1.x', '2.3.0', undefined],
  ['dependency', '^1 || ^2', '3.0.0', undefined],
  ['engine', '>=18', '>=22.0.0', '>=22'],
  ['tool', 'v20.1.0', '22.3.0', 'v22.3.0'],
  ['tool', '20.x', '22.3.0', '22.x'],
  ['tool', '20.1.0', '22', undefined],
  ['pypi', '2.1.0+cpu', '2.3.0+cu121', '2.3.0+cpu'],
  ['pypi', '1.2.*', '1.4.1', '1.4.*'],
  ['cargo', '1.2', '1.4.0', '1.4'],
  ['cargo', '=1.2.0', '1.4.1', '=1.4.1'],
  ['terraform', '~> 5.1', '6.2.0', '~> 6.2'],
  ['go', 'v1.2.0', 'v1.4.1', 'v1.4.1'],
  ['upstream', 'curl-8_18_0', 'v8.19.0', 'curl-8_19_0'],
])('%s %s moved to %s is %s', (kind, own, wanted, expected) => {
  const to = parseConstraint(kind, wanted)
  expect(to.versioning.respell(own, to)).toBe(expected)
})

test.each([
  ['pypi', ['1.0.dev3', '1.0a1', '1.0b1', '1.0rc1', '1.0', '1.0.post1', '1!0.5']],
  [
    'go',
    ['v1.0.0-alpha', 'v1.0.0-alpha.2', 'v1.0.0-alpha.10', 'v1.0.0', 'v1.0.1-0.20250101000000-abcdefabcdef', 'v1.0.1'],
  ],
  ['cargo', ['0.9', '1.0.0-rc.1', '1', '1.0.1']],
  ['upstream', ['OpenSSL_1_1_1', 'OpenSSL_1_1_1a', 'OpenSSL_1_1_1w', 'openssl-3.0.0-beta1', 'openssl-3.0.0']],
])('%s has its own order', (kind, ascending) => {
  const sorted = ascending
    .toReversed()
    .sort((a, b) => compareConstraints(parseConstraint(kind, a), parseConstraint(kind, b)))
  expect(sorted).toEqual(ascending)
})

test('a word that names a build is no prerelease, and two builds are not compared', () => {
  const [jre, android] = ['33.0.0-jre', '33.0.0-android'].map(text => parseConstraint('upstream', text))
  expect([jre.version.prerelease, jre.family === android.family]).toEqual([false, false])
})

test.each(['dependency', 'engine', 'tool', 'pypi', 'cargo', 'go', 'terraform'])(
  'a %s range that cannot be parsed is not met',
  kind => {
    const { versioning, version } = parseConstraint(kind, '1.2.3')
    expect(['about two', '>>1', '=> 1.0 or so'].filter(range => versioning.allows(range, version))).toEqual([])
  },
)
