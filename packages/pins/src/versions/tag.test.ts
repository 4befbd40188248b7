import fc from 'fast-check'
import semver from 'semver'
import { expect, test } from 'vitest'
import { compareTags, tagVersion } from './tag.ts'

test('the order agrees with semver', () => {
  const part = fc.nat(12)
  const tail = fc.array(fc.oneof(fc.constantFrom('alpha', 'beta', 'rc'), part.map(String)), { maxLength: 3 })
  const version = fc
    .tuple(part, part, part, tail)
    .map(([a, b, c, pre]) => `${a % 2}.${b % 2}.${c}${pre.length ? `-${pre.join('.')}` : ''}`)
  fc.assert(
    fc.property(version, version, (a, b) => {
      expect(Math.sign(compareTags(tagVersion(a), tagVersion(b))) + 0).toBe(semver.compare(a, b))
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
  ['4e1a2b3', undefined],
])('the tag %s is %s', (tag, text) => {
  expect(tagVersion(tag)?.text).toBe(text)
})
