import { Store } from '@fleet-drift/snapshot'
import { sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { edited } from '../../test/changes.ts'
import { changedPaths, writeTree } from './commit.ts'

test.each(['sha1', 'sha256'])('a tree holds the edits and no more, with %s', async format => {
  const repo = sandbox().repo('a', { kept: '1', gone: '1', 'folder/file': '1' }, `--object-format=${format}`)
  const store = new Store(repo.path('.git'))
  const head = repo.git('rev-parse', 'HEAD')
  const tree = await writeTree(store, head, [edited('gone', '1'), edited('new/"é"', undefined, 'a\r\nb')])
  expect(await changedPaths(store, head, tree)).toEqual(['gone', 'new/"é"'])
  expect([repo.git('show', `${tree}:new/"é"`), repo.git('status', '--porcelain')]).toEqual(['a\r\nb', ''])
  await expect(writeTree(store, head, [edited('folder', undefined, '')])).rejects.toThrow(/also remove folder\/file/)
})
