// A gate that checks nothing must say so.
import { lines, sandbox, workflow } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const shown = ({ findings }) => findings.map(({ severity, rule, file, line }) => `${severity} ${rule} ${file}:${line}`)

test('asking for rules that lack their config', async () => {
  const box = sandbox()
  box.repo('r', { 'a.go': '\n' })
  const said =
    'The lock-step rules checked nothing: there is no .config/repo/lock-step-refs.json or .config/lock-step-refs.json.\n'
  for (const _run of ['cold', 'cached'])
    expect(await box.run('check r --only lock-step')).toMatchObject({ code: 0, err: said })
  expect((await box.run('check r')).err).toBe('')
})

test('empty files, and a second document after one that is still checked', async () => {
  const box = sandbox()
  box.repo('r', {
    Dockerfile: '# later\n',
    '.github/workflows/empty.yml': '',
    '.github/workflows/closed.yml': `---\n${workflow('- run: a')}---\n`,
    '.github/workflows/two.yml': `${workflow('- uses: acme/a@v1', '- uses: acme/a@v2')}---\n${workflow('- run: b')}`,
  })
  expect(shown(await box.json('check r')).sort()).toEqual([
    'error input/unreadable .github/workflows/two.yml:9',
    'error version/action-mismatch .github/workflows/two.yml:6',
    'warning input/unreadable .github/workflows/empty.yml:1',
    'warning input/unreadable Dockerfile:1',
  ])
})

test('a mirror that git ignores is compared on disk, on every run, and never edited', async () => {
  const box = sandbox()
  const config = lines('mirrors:', '  dirs:', '    - { from: core, to: copy }')
  const repo = box.repo('r', {
    '.gitignore': 'copy/\n',
    '.config/fleet-drift.yaml': config,
    'core/a': '2\n',
    'core/b': '\n',
  })
  expect(shown(await box.json('check r'))).toEqual(['warning convention/mirror-dir .config/fleet-drift.yaml:3'])
  repo.write({ 'copy/a': '1\n' })
  expect(shown(await box.json('check r --fix'))).toEqual([
    'error convention/mirror-dir copy/a:1',
    'error convention/mirror-dir copy/b:1',
  ])
  repo.write({ 'copy/a': '2\n', 'copy/b': '\n' })
  expect(shown(await box.json('check r'))).toEqual([])
})
