import { Repo } from '@fleet-drift/core'
import { repoOf, symlink } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const length = text => text.length

test.each([
  ['text', (view, path) => view.text(path)],
  ['parse', (view, path) => view.parse(path, length)],
])('a view rests on a file whose %s another view made first, and on what a link leads to', async (_, read) => {
  const repo = repoOf({ file: 'a', link: symlink('target'), target: 'b', other: 'c' })
  for (const view of [new Repo(repo), new Repo(repo)]) {
    for (const path of ['file', 'link']) await read(view, path)
    expect([...view.trace.whole().read].sort()).toEqual(['file', 'link', 'target'])
  }
})
