import { executable, lines, sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const configure = (box, fleet) => box.write({ '.config/fleet-drift.json': { fleet } })
const guide = rule => ({
  'AGENTS.md': lines(
    'Keep `BEGIN FLEET-CANONICAL` intact.',
    '<!-- BEGIN FLEET-CANONICAL -->',
    rule,
    '<!-- END FLEET-CANONICAL -->',
  ),
})
const verdicts = async (box, args) =>
  (await box.json(args)).findings.map(({ rule, repo, subject }) => `${rule.slice(6)} ${repo} ${subject}`)

test('line ends and encodings are not drift', async () => {
  const box = sandbox()
  const files = { 'hooks/a': 'one\ntwo\n', ...guide('Rule.') }
  const source = box.repo('starter', files)
  box.git('clone', '-q', '--config', 'core.autocrlf=true', source.dir, 'windows')
  box.repo(
    'wide',
    Object.fromEntries(Object.entries(files).map(([file, text]) => [file, Buffer.from(`\ufeff${text}`, 'utf16le')])),
  )
  configure(box, { files: [{ paths: ['hooks/**'], from: 'starter' }] })
  expect(box.read('windows/hooks/a')).toBe('one\r\ntwo\r\n')
  expect(await verdicts(box, 'audit starter windows wide')).toEqual([])
})

test('a shallow source cannot tell, and says so', async () => {
  const box = sandbox()
  const source = box.repo('full', { hook: 'one\n' })
  source.commit({ hook: 'two\n' })
  box.git('clone', '-q', '--depth=1', source.url, 'starter')
  box.repo('a', { hook: 'one\n' })
  configure(box, { files: [{ paths: ['hook'], from: 'starter' }] })
  expect((await box.json('audit starter a')).findings).toMatchObject([
    { rule: 'fleet/conflict', fixable: false, message: expect.stringContaining('cannot tell') },
  ])
})

test('a block that is never closed is unreadable, not missing', async () => {
  const box = sandbox()
  box.repo('a', { 'NOTES.md': lines('# <fleet>', 'x', '# </fleet>') })
  box.repo('b', { 'NOTES.md': lines('', '# <fleet>', 'x') })
  box.repo('c', { 'README.md': '' })
  configure(box, { blocks: [{ file: 'NOTES.md', begin: '<fleet>', end: '</fleet>' }] })
  expect((await box.json('audit a b c')).rows).toEqual([
    'input/unreadable b NOTES.md:2 path:NOTES.md',
    'fleet/missing c NOTES.md:1 block:NOTES.md',
  ])
})

test('history is asked once per repo, and only about what differs', async () => {
  const box = sandbox()
  const files = text =>
    Object.fromEntries(['a', 'b', 'c', 'same'].map(name => [`hooks/${name}`, name === 'same' ? 'same' : text]))
  box.repo('a', files('one'))
  box.repo('b', files('one')).commit(files('two'))
  configure(box, { files: [{ paths: ['hooks/**'] }] })
  box.write({
    'spy/git': executable(
      `#!/bin/sh\nPATH='${process.env.PATH}'\nif [ "$2" = log ]; then echo log >> ${box.dir}/asked; tee -a ${box.dir}/asked | git "$@"; else exec git "$@"; fi\n`,
    ),
  })
  const { findings } = await box.json('audit a b', { env: { PATH: `${box.path('spy')}:${process.env.PATH}` } })
  expect(findings).toHaveLength(3)
  expect(box.read('asked').match(/^log$/gm)).toHaveLength(2)
  expect(box.read('asked')).not.toContain('same')
})
