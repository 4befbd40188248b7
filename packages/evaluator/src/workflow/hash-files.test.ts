import fs from 'node:fs'
import { create } from '@actions/glob'
import { fuzzRuns, repoOf, sandbox } from '@fleet-drift/test-support'
import fc from 'fast-check'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Disk } from '../flow/disk.ts'
import { sourcesOf } from '../flow/source.ts'
import { known } from '../flow/value.ts'
import { hashedFiles } from './hash-files.ts'

const PATHS = ['a', 'ab.c', '.b', 'b/a', 'b/b.c', 'b/.a/a', 'b/ab/b.c', 'c/b/a', 'c/{a,b}', 'c/a*', 'c/!a', 'c/#a']
const files = Object.fromEntries(PATHS.map(path => [path, '\n']))

function hashed(patterns, mayBeWindows = false) {
  const hashing = { disk: new Disk(repoOf(files)), at: { file: 'ci.yml', line: 1 }, isPristine: true, mayBeWindows }
  return hashedFiles(
    patterns.map(text => known(text)),
    { ...hashing, generated: async () => undefined },
  )
}

const seenIn = flow =>
  sourcesOf(flow, 'paths')
    .flatMap(({ paths }) => paths)
    .sort()

test('the files of a call are those that @actions/glob finds', async () => {
  const box = sandbox().write(files)
  // The library logs every search.
  const log = vi.spyOn(process.stdout, 'write').mockReturnValue(true)
  onTestFinished(() => log.mockRestore())
  const segment = fc.constantFrom(
    ...'a b c ab * * ** ** *.c a* **.c ? [ab] [!a] .* {a,b} a\\* \\a !a #a . ..'.split(' '),
  )
  const pattern = fc
    .tuple(
      fc.constantFrom('', '', '', '!', '!!', '! '),
      fc.array(segment, { minLength: 1, maxLength: 3 }),
      fc.constantFrom('', '', '/'),
    )
    .filter(([, [first]]) => !/^[.!#]a?$/.test(first))
  const property = fc.asyncProperty(fc.array(pattern, { minLength: 1, maxLength: 3 }), async patterns => {
    // The library starts from the process's folder, which a test cannot change.
    const spelled = start => patterns.map(([mark, segments, end]) => mark + start + segments.join('/') + end)
    const flow = await hashed(spelled(''))
    const globber = await create(spelled(`${box.dir}/`).join('\n')).catch(() => undefined)
    expect(sourcesOf(flow, 'dead').some(({ mistake }) => mistake === 'dots')).toBe(!globber)
    if (!globber) return
    // It fails on a pattern that leads through a file.
    const matches = await globber.glob().catch(({ code }) => fc.pre(code !== 'ENOTDIR'))
    const found = matches.filter(path => fs.statSync(path).isFile())
    expect(seenIn(flow)).toEqual(found.map(path => path.slice(box.dir.length + 1)).sort())
  })
  await fc.assert(property, { seed: 4, numRuns: fuzzRuns(400) })
})

test.each([
  [['./b/*.c'], ['b/b.c'], []],
  [['--follow-symbolic-links', 'a'], ['a'], []],
  [['/**/b.c'], ['b/ab/b.c', 'b/b.c'], []],
  [['/b/a'], [], ['root']],
  [['b\\a'], [], ['backslash']],
  [['a', '!b/../c'], ['a'], ['dots']],
])('%j', async (patterns, seen, mistakes) => {
  const flow = await hashed(patterns)
  expect([seenIn(flow), sourcesOf(flow, 'dead').map(({ mistake }) => mistake)]).toEqual([seen, mistakes])
})

test('a backslash parts folders on Windows', async () => {
  expect(seenIn(await hashed(['b\\a'], true))).toEqual(['b/a'])
})
