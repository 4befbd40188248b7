import { findingsOf } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { mirrorDoc } from './mirror-doc.ts'

const found = async (paths, ...docs) => {
  const files = Object.fromEntries(paths.map(path => [path, '\n']))
  const findings = await findingsOf([mirrorDoc], files, { mirrors: { docs } })
  return findings.map(({ file, wanted, allowKeys }) => [file, wanted, allowKeys.kind[0], allowKeys.path.at(-1)])
}

test('both directions are checked, at any depth', async () => {
  const paths = ['p/lib/a.js', 'p/docs/a.md', 'p/lib/x/b.js', 'p/docs/gone.md', 'p/lib/c.txt']
  expect(await found(paths, { source: 'p/lib/{name}.js', doc: 'p/docs/{name}.md' })).toEqual([
    ['p/docs/gone.md', 'p/lib/gone.js', 'orphan-doc', 'docs/gone.md'],
    ['p/lib/x/b.js', 'p/docs/x/b.md', 'missing-doc', 'p/docs/x/b.md'],
  ])
})

test('pairs may share a docs folder, and a doc may lie beside its source', async () => {
  const pairs = ['js', 'ts'].map(end => ({ source: `lib/{name}.${end}`, doc: 'docs/{name}.md' }))
  expect(await found(['lib/a.js', 'lib/b.ts', 'docs/a.md', 'docs/b.md'], ...pairs)).toEqual([])
  expect(await found(['lib/a.c', 'lib/a.c.md'], { source: 'lib/{name}', doc: 'lib/{name}.md' })).toEqual([])
})

test('a name may stand twice, and must stand once', async () => {
  expect(await found(['a/a.js', 'a/b.js', 'a.md'], { source: '{name}/{name}.js', doc: '{name}.md' })).toEqual([])
  await expect(found([], { source: 'lib/*.js', doc: '{name}.md' })).rejects.toThrow('has no {name}')
})
