import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { executable, gitlink, sandbox, sha, symlink } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { findBase, historyOf, parseSpec, withSource } from './index.ts'

const open = (box, spec, use) => withSource(parseSpec(spec, box.dir), undefined, use)

/** Each path with its mode and content. */
const contents = (box, spec) =>
  open(box, spec, async source => {
    const snapshot = await source.snapshot()
    const rows = [...snapshot.entries].map(async ([path, { mode, id }]) => [
      path,
      `${mode} ${mode === '160000' ? id : await snapshot.read(path)}`,
    ])
    return Object.fromEntries(await Promise.all(rows))
  })

const files = { 'a b/día "1".txt': 'one', run: executable('two'), alias: symlink('run'), sub: gitlink(sha('1')) }
const listed = { 'a b/día "1".txt': '100644 one', run: '100755 two', alias: '120000 run', sub: `160000 ${sha('1')}` }

test('a work tree, a ref, a bare repo and a URL give the same files', async () => {
  const box = sandbox()
  const repo = box.repo('r', files)
  repo.git('tag', '-a', 'v1', '-m', 'v1')
  const short = repo.git('rev-parse', '--short', 'HEAD')
  const { url } = repo.publish()
  for (const spec of ['r', 'r#main', 'r.git', 'r.git#v1', url, `${url}#v1`, `${url}#${short}`]) {
    expect(await contents(box, spec), spec).toEqual(listed)
  }
})

test('a work tree has uncommitted edits and untracked files, but no ignored or deleted ones', async () => {
  const box = sandbox()
  const repo = box.repo('r', { '.gitignore': 'out', gone: '', edited: 'old' })
  repo.write({ gone: null, edited: executable('new'), added: 'x', 'out/a': '' })
  const expected = { '.gitignore': '100644 out', edited: '100755 new', added: '100644 x' }
  expect(await contents(box, 'r')).toEqual(expected)
  repo.write({ '.git': null })
  expect(await contents(box, 'r')).toEqual(expected)
})

test('linked work trees, detached heads, sparse checkouts and SHA-256 repos are read whole', async () => {
  const box = sandbox()
  const repo = box.repo('r', { 'a/x': '1', 'b/y': '2' }, '--object-format=sha256')
  const expected = { 'a/x': '100644 1', 'b/y': '100644 2' }
  repo.git('worktree', 'add', '--detach', '../linked')
  repo.git('sparse-checkout', 'set', 'a')
  for (const spec of ['r', 'linked', 'r#main', repo.publish().url])
    expect(await contents(box, spec), spec).toEqual(expected)
  expect(await open(box, 'linked', async source => source.commit)).toBe(repo.git('rev-parse', 'HEAD'))
})

test('an empty repo has no files and no commit', async () => {
  const box = sandbox()
  box.git('init', '-q', 'unborn')
  box.git('init', '-q', '--bare', 'empty.git')
  for (const spec of ['unborn', 'empty.git', `${box.url}/empty.git`]) {
    expect(await open(box, spec, async source => [source.commit, (await source.snapshot()).entries.size])).toEqual([
      null,
      0,
    ])
  }
})

test('a blob past the size limit is refused, and the reads behind it are answered', async () => {
  const box = sandbox()
  box.repo('r', { a: 'first', big: Buffer.alloc(17 << 20), z: 'last' })
  for (const spec of ['r', 'r#main']) {
    const read = await open(box, spec, async source => {
      const snapshot = await source.snapshot()
      return Promise.all(['a', 'big', 'z'].map(path => snapshot.read(path).then(String, error => error.message)))
    })
    expect(read).toEqual(['first', 'it is 17.0 MiB, past the limit of 16 MiB', 'last'])
  }
})

test.each([
  ['gone', /no such folder/],
  ['r#nope', /no branch, tag or commit "nope"/],
  ['r#--output=x', /is not a ref/],
  ['ext::sh -c true', /not a git URL that is safe/],
  ['ssh://-oProxyCommand=x/y', /not a git URL that is safe/],
  ['.', /not a repo, but it holds some, such as r/],
])('%s is refused', async (spec, message) => {
  const box = sandbox()
  box.repo('r', {})
  await expect(contents(box, spec)).rejects.toThrow(message)
})

test('a few trees that stand for billions of files are refused, and a path into .git is no file', async () => {
  const box = sandbox()
  const repo = box.repo('r', { a: 'x' })
  const tree = rows =>
    execFileSync('git', ['mktree'], { cwd: repo.dir, input: rows.join('\n'), encoding: 'utf8' }).trim()
  const commit = id => `r#${repo.git('commit-tree', '-m', 'x', id)}`
  const leaf = repo.git('rev-parse', 'HEAD^{tree}')
  expect(await contents(box, commit(tree(['..', '.git', 'ok'].map(name => `040000 tree ${leaf}\t${name}`))))).toEqual({
    'ok/a': '100644 x',
  })
  let bomb = leaf
  for (let level = 0; level < 10; level++) bomb = tree([...'0123456789'].map(name => `040000 tree ${bomb}\t${name}`))
  await expect(contents(box, commit(bomb))).rejects.toThrow(/more than 1000000 files/)
})

test('a damaged clone is replaced', async () => {
  const box = sandbox()
  const { url } = box.repo('r', files).publish()
  const gitDir = await open(box, url, async source => (await source.store()).gitDir)
  for (const name of fs.readdirSync(gitDir, { recursive: true })) {
    if (fs.statSync(`${gitDir}/${name}`).isFile()) fs.writeFileSync(`${gitDir}/${name}`, 'junk')
  }
  expect(await contents(box, url)).toEqual(listed)
})

test('history gives every version of a path, and orders commits', async () => {
  const box = sandbox()
  const repo = box.repo('r', { 'a*': '1', ab: 'other' })
  const old = repo.commit({ 'a*': '2' })
  const { url } = repo.publish()
  repo.git('switch', '-qc', 'side')
  const side = repo.commit({ 'a*': 'side' })
  repo.git('switch', '-q', 'main')
  const last = repo.commit({ 'a*': null })
  repo.git('push', '-q', 'origin', 'main', 'side')
  for (const spec of ['r', url]) {
    await open(box, spec, async source => {
      const history = await historyOf(source)
      const versions = (await history.versions(['a*'])).get('a*')
      expect((await Promise.all(versions.map(({ id }) => history.blob(id)))).map(String)).toEqual(['2', '1'])
      expect(await history.ancestors([old, side, last, sha('9')])).toEqual(
        new Map([
          [old, new Set()],
          [side, new Set([old])],
          [last, new Set([old])],
        ]),
      )
    })
  }
})

test('a commit that no branch or tag of a remote holds is not known', async () => {
  const box = sandbox()
  const repo = box.repo('r', {})
  const [old, remote] = [repo.git('rev-parse', 'HEAD'), repo.publish()]
  const foreign = repo.commit({ a: 'from a fork' })
  repo.git('push', '-q', 'origin', 'HEAD:refs/pull/1/head')
  const known = await open(box, remote.url, async source => (await historyOf(source)).ancestors([old, foreign]))
  expect([...known.keys()]).toEqual([old])
})

test('the base is the merge base, and a shallow clone is told how to deepen', async () => {
  const box = sandbox()
  const repo = box.repo('r', { same: 'x\n', edited: '1', dirty: '1', gone: '1' })
  repo.git('branch', 'topic')
  repo.commit({ later: 'on main' })
  repo.git('switch', '-q', 'topic')
  repo.commit({ edited: '2', gone: null })
  repo.write({ dirty: '2', added: '', same: 'x\r\n' })
  const changed = spec => open(box, spec, async source => (await findBase(source, 'main')).changed)
  expect(await changed('r')).toEqual(['added', 'dirty', 'edited', 'gone'])
  expect(await changed('r#topic')).toEqual(['edited', 'gone'])
  box.git('clone', '-q', '--depth=1', repo.url, 'shallow')
  await expect(changed('shallow')).rejects.toThrow(/git fetch --unshallow/)
})
