import { expect, test } from 'vitest'
import { change, edited, step } from '../test/changes.ts'
import { asSeenBy, findLeak } from './privacy.ts'

const PUBLIC = { name: 'api', private: false }
const PRIVATE = { name: 'api', private: true }
const secrets = ['skunkworks', 'web'].map(name => ({ name, url: `git@example.com:acme/${name}.git`, private: true }))

test('only a private repo hears of a private source', () => {
  const secret = change({ steps: [step({ source: { repo: 'web', private: true } })] })
  expect(asSeenBy(PUBLIC, secret).steps).toEqual([step({ source: undefined })])
  expect(asSeenBy(PRIVATE, secret)).toEqual(secret)
  expect(asSeenBy(PUBLIC, change())).toEqual(change())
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
