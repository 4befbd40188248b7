import { sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { parseSpec } from './spec.ts'
import { tagsOf } from './tags.ts'

test('tags lead to their commits, whether they are loose, packed or both', async () => {
  const repo = sandbox().repo('r', { a: '1' })
  const head = () => repo.git('rev-parse', 'HEAD').trim()
  const tags = async () => Object.fromEntries(await tagsOf(parseSpec(repo.dir, '/'), undefined))
  const first = head()
  repo.git('tag', 'v1')
  repo.git('tag', '--message=Two.', 'kit/v2')
  expect(await tags()).toEqual({ v1: first, 'kit/v2': first })
  repo.git('pack-refs', '--all')
  expect(await tags()).toEqual({ v1: first, 'kit/v2': first })
  repo.commit({ a: '2' })
  repo.git('tag', '--force', 'v1')
  expect(await tags()).toEqual({ v1: head(), 'kit/v2': first })
})
