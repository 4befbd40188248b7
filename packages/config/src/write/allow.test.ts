import fc from 'fast-check'
import { fuzzRuns } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { parseConfig } from '../parse.ts'
import { withAllowEntries } from './allow.ts'

const entry = { subject: 'tool:node', reason: 'Old.' }
const LINE = '- { subject: tool:node, reason: Old. }'

test.each([
  ['', `allow:\n  ${LINE}\n`],
  ['# Ours.', `# Ours.\nallow:\n  ${LINE}\n`],
  ['ignore:   [a/**]  # Why.\r\n\r\n# Last.\r\n', `ignore:   [a/**]  # Why.\r\nallow:\r\n  ${LINE}\r\n\r\n# Last.\r\n`],
  ['allow: # None yet.\nmajor: false', `allow: # None yet.\n  ${LINE}\nmajor: false`],
  [
    'allow:\n- reason: >\n    Long.\n\n# Next.\nmajor: false\n',
    `allow:\n- reason: >\n    Long.\n${LINE}\n\n# Next.\nmajor: false\n`,
  ],
  ['# Ours.\nallow: []\n', `# Ours.\nallow:\n  ${LINE}\n`],
])('%j keeps its comments and its order', (before, after) => {
  expect(withAllowEntries(before, 'c.yaml', [entry])).toBe(after)
})

test('whatever the text, it reads back as it was given, and the rest of the config stays', () => {
  const configs = fc.constantFrom(
    ['c.yaml', '---\nmajor: false\n...\n'],
    ['c.yaml', '{ major: false }'],
    ['c.yaml', '  major: false\n  allow: ~\n'],
    ['c.yaml', 'major: false\nallow: [{ reason: Kept. }]\nfleet: { policies: [{ subject: a, pin: 22.10 }] }'],
    ['c.json', '{\n\t// Ours.\n\t"major": false,\n}'],
    ['c.json', '{ "allow": [{ "reason": "Kept." }], "major": false }'],
  )
  const text = fc
    .oneof(fc.string({ unit: 'grapheme-ascii' }), fc.constantFrom('true', '1', 'null', 'a\nb', '# é', 'a: b'))
    .filter(some => /\S/.test(some))
  fc.assert(
    fc.property(configs, text, text, ([file, before], subject, reason) => {
      const [{ allow, origin: _, ...rest }, after] = [
        parseConfig(before, file, []),
        withAllowEntries(before, file, [{ subject, reason }]),
      ]
      expect(parseConfig(after, file, [])).toMatchObject({
        ...rest,
        allow: [...allow.map(kept => ({ reason: kept.reason })), { subject, reason }],
      })
      expect(after.includes('Ours.')).toBe(before.includes('Ours.'))
    }),
    { seed: 1, numRuns: fuzzRuns(200) },
  )
})
