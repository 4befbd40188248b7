import fc from 'fast-check'
import semver from 'semver'
import { expect, test } from 'vitest'
import { agree, parseConstraint, trails } from './constraint.ts'
import { respell } from './respell.ts'
import { compareVersions, parseVersion } from './version.ts'

test('the order agrees with semver', () => {
  const part = fc.nat(12)
  const tail = fc.array(fc.oneof(fc.constantFrom('alpha', 'beta', 'rc'), part.map(String)), { maxLength: 3 })
  const version = fc
    .tuple(part, part, part, tail)
    .map(([a, b, c, pre]) => `${a % 2}.${b % 2}.${c}${pre.length ? `-${pre.join('.')}` : ''}`)
  fc.assert(
    fc.property(version, version, (a, b) => {
      expect(Math.sign(compareVersions(parseVersion(a), parseVersion(b))) + 0).toBe(semver.compare(a, b))
    }),
    { seed: 1, numRuns: 3000 },
  )
})

test.each([
  ['curl-8_19_0', '8.19.0'],
  ['REL_17_9', '17.9'],
  ['bzip2-1.0.8', '1.0.8'],
  ['icu4x-zoneinfo64-v0.3.0', '0.3.0'],
  ['go1.22.1', '1.22.1'],
  ['release-78-1', '78.1'],
  ['OpenSSL_1_1_1w', '1.1.1w'],
  ['r27', '27'],
  ['main', undefined],
])('the tag %s is %s', (tag, text) => {
  expect(parseVersion(tag)?.text).toBe(text)
})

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
  ['upstream', 'curl-8_18_0', 'v8.19.0', 'curl-8_19_0'],
])('%s %s moved to %s is %s', (kind, own, wanted, expected) => {
  expect(respell(kind, own, parseConstraint(kind, wanted))).toBe(expected)
})
