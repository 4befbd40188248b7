import { applyEdits, toJson, verdictOf } from '@fleet-drift/core'
import { readers } from '@fleet-drift/ecosystems'
import { allPins } from '@fleet-drift/pin-reader'
import { fuzzRuns, repoOf } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { judgeMove } from './judge.ts'

const MANIFEST = toJson({
  name: 'café',
  packageManager: 'pnpm@10.4.1',
  dependencies: { left: '^1.10.0' },
  sources: { z: { version: '1.3', url: 'https://h.example/a/z' } },
})
const SAMPLES = [
  ['package.json', MANIFEST, 3],
  ...readers.flatMap(({ examples }) => examples.map(({ file, text, pins }) => [file, text, pins])),
]

test.each(readers)('the reader of $files has an example, and says what it reads', reader => {
  expect(reader.examples.some(({ file }) => reader.matches(file))).toBe(true)
  expect(reader.reads).not.toEqual([])
})

const SAVED_AS = {
  'a byte-order mark': text => Buffer.from(`\ufeff${text}`),
  'UTF-16 LE and CRLF': text => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'),
  'UTF-16 BE': text => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Windows-1252': text => Buffer.from(text, 'latin1'),
  'mixed line ends': text => Buffer.from(text.replace(/\n(.*\n)/g, '\r\n$1')),
  'no final newline': text => Buffer.from(text.trimEnd()),
  'trailing spaces': text => Buffer.from(text.replace(/(?<!EOF)\n/g, '  \n')),
}
const NEW_VALUE = {
  version: '99.0.0',
  tags: ['99.0.0'],
  commit: '9'.repeat(40),
  digests: [{ slot: 'linux', asset: 'z.tgz', algorithm: 'sha256', hex: '9'.repeat(64) }],
}

async function readAndMove(file, bytes) {
  const repo = repoOf({ [file]: bytes })
  const pins = await allPins(repo)
  const [moved] = await applyEdits(
    repo.snapshot,
    pins
      .map(pin => judgeMove(pin, NEW_VALUE))
      .flatMap(({ edits, reasons }) => (verdictOf(reasons) === 'never' ? [] : edits)),
  )
  return {
    pins: pins.map(pin => `${pin.subject} ${pin.value} ${pin.line}`),
    faults: [...repo.faults.values()],
    moved: moved?.after.bytes,
  }
}

test.each(SAMPLES)('%s gives the same pins however it is saved, and an edit keeps it so', async (file, text, count) => {
  const clean = await readAndMove(file, Buffer.from(text))
  expect(clean.pins).toHaveLength(count)
  expect(clean.moved === undefined).toBe(/^\.(?:copier|cruft)/.test(file))
  for (const [name, save] of Object.entries(SAVED_AS)) {
    expect(await readAndMove(file, save(text)), name).toEqual({
      ...clean,
      moved: clean.moved && save(clean.moved.toString()),
    })
  }
})

const JUNK = [
  '',
  '\n',
  '\r',
  '\t',
  ' ',
  '"',
  "'",
  '\\',
  '#',
  ':',
  '- ',
  '{',
  '}',
  '[',
  ']',
  '*v',
  '&v ',
  '<<',
  '|',
  '>',
  '=',
  '@',
  '\0',
  'é',
  '__proto__',
  'null',
  '---\n',
  '\\u0031',
  '1',
]

test.each(SAMPLES)(
  'no damage to %s crashes its reader, or gives an edit that misses its span',

  async (file, text) => {
    const damage = fc.array(fc.tuple(fc.nat(text.length), fc.nat(6), fc.constantFrom(...JUNK)), {
      minLength: 1,
      maxLength: 5,
    })
    await fc.assert(
      fc.asyncProperty(damage, async cuts => {
        const damaged = cuts.reduce(
          (rest, [at, length, junk]) => rest.slice(0, at) + junk + rest.slice(at + length),
          text,
        )
        const { faults, moved } = await readAndMove(file, Buffer.from(damaged))
        if (moved && faults.length === 0) expect((await readAndMove(file, moved)).faults).toEqual([])
      }),
      { seed: 1, numRuns: fuzzRuns(150) },
    )
  },
)
