import { expect, test } from 'vitest'
import { change, edited, step } from '../test/changes.ts'
import { asSeenBy, findLeak } from './privacy.ts'

const PUBLIC = { name: 'api', private: false }
const PRIVATE = { name: 'api', private: true }
const secrets = ['skunkworks', 'web'].map(name => ({ name, url: `git@example.com:acme/${name}.git`, private: true }))

test('only a private repo hears of a private source', () => {
  const secret = change({ steps: [step({ source: { repo: 'web', private: true } })] })
  expect(asSeenBy(PUBLIC, secret, secrets).steps).toEqual([step({ source: undefined })])
  expect(asSeenBy(PRIVATE, secret, secrets)).toEqual(secret)
  expect(asSeenBy(PUBLIC, change(), secrets)).toEqual(change())
})

test('a public repo is told no commit, changelog entry or reason that names a private one', () => {
  const commits = ['Trim names', 'Copy from skunkworks'].map(title => ({ id: 'abc', title }))
  const changelog = { private: true, entries: [{ version: '2.0.0', text: 'Drop Node 18' }] }
  const reasons = [{ code: 'dangling', message: 'it names skunkworks/a.sh' }]
  const seen = asSeenBy(PUBLIC, change({ steps: [step({ commits, changelog })], reasons }), secrets)
  expect([seen.steps[0].commits, seen.steps[0].changelog]).toEqual([[commits[0]], undefined])
  expect(JSON.stringify(seen)).not.toContain('skunkworks')
})

test.each([
  [edited('a.md', 'old', 'See SkunkWorks.'), 'skunkworks into a.md'],
  [edited('a.md', 'old', 'uses: acme/web/setup'), 'acme/web into a.md'],
  [edited('docs/skunkworks.md', undefined, ''), 'skunkworks into docs/skunkworks.md'],
  [edited('a.md', 'old', 'on the web, in acme/website and skunkworks-docs'), undefined],
  [edited('a.md', 'acme/web@1', 'acme/web@2'), undefined],
  [edited('a.md', 'skunkworks', undefined), undefined],
])('a name is a leak where it is new: %#', (file, leak) => {
  expect(findLeak(PUBLIC, change({ files: [file] }), secrets)).toEqual(leak && expect.stringContaining(leak))
  expect(findLeak(PRIVATE, change({ files: [file] }), secrets)).toBeUndefined()
})
