// The config that `init` writes keeps the latest version of what is shared, and does no harm with it.
import { codesOf, lines, sandbox } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'

const [OLD, NEW] = [{ 'lint.sh': 'lint\n' }, { 'lint.sh': 'lint --strict\n' }]

/** @param histories Each repo's commits, by its name. Gives each planned change as its repo, files and reasons. */
async function planAfterInit(histories) {
  const box = sandbox()
  for (const [name, [first, ...later]] of Object.entries(histories)) {
    const repo = box.repo(name, first)
    for (const files of later) repo.commit(files)
  }
  await box.run(['init', ...Object.keys(histories)])
  return (await box.json('sync')).changes.map(change => [change.repo, ...change.files, ...codesOf(change)].join(' '))
}

const each = (names, history) => Object.fromEntries([...names].map(name => [name, history]))

test('the few repos that have moved on together win', async () => {
  expect(await planAfterInit({ ...each('abcde', [OLD]), ...each('yz', [OLD, NEW]) })).toEqual(
    [...'abcde'].map(name => `${name} lint.sh`),
  )
})

test('one repo that has moved on wins as drafts, and is not outvoted by files of another descent', async () => {
  const fleet = { ...each('abcde', [OLD]), ...each('pq', [{ 'lint.sh': 'other\n' }]), z: [OLD, NEW] }
  expect(await planAfterInit(fleet)).toEqual([...'abcde'].map(name => `${name} lint.sh lone-edit`))
})

test.each(['z', 'yz'])('a template is not overwritten by %s', async ahead => {
  const plan = await planAfterInit({ ...each('abcde', [OLD]), 'app-template': [OLD], ...each(ahead, [OLD, NEW]) })
  expect(plan).toEqual(ahead === 'z' ? [] : [...'abcde'].map(name => `${name} lint.sh`))
})

test.each([
  ['is mostly empty', 'notes', ''],
  ['is named as each repo’s own', 'repo-specific', 'Add yours here.'],
])('a block that %s is not shared', async (_, name, placeholder) => {
  const doc = (title, body) => ({
    'AGENTS.md': lines(`# ${title}`, `<!-- begin ${name} -->`, body, `<!-- end ${name} -->`),
  })
  const fleet = Object.fromEntries([...'abcd'].map(repo => [repo, [doc(repo, placeholder)]]))
  expect(await planAfterInit({ ...fleet, z: [doc('z', placeholder), doc('z', 'Deploy on Fridays.')] })).toEqual([])
})

test('a new repo is given what all the others have, and an established one is not', async () => {
  const shared = { ...OLD, LICENSE: 'MIT\n', '.editorconfig': 'root = true\n' }
  const fresh = { 'README.md': 'New.\n' }
  const site = Object.fromEntries(Array.from({ length: 11 }, (_, index) => [`page${index}.html`, '']))
  expect(await planAfterInit({ ...each('abc', [shared]), z: [fresh] })).toEqual([
    'z .editorconfig',
    'z LICENSE',
    'z lint.sh',
  ])
  expect(await planAfterInit({ ...each('abc', [shared]), z: [site] })).toEqual([])
})
