import { expect, test } from 'vitest'
import { fakeClock, hostedSandbox } from '../test/index.ts'
import { GitHub } from './client.ts'
import { readBoard } from './pull-requests.ts'
import { findRepos, listRepos } from './repos.ts'

async function organisation(count) {
  const { hub, host } = await hostedSandbox()
  const other = host('other/r0', { file: '' })
  for (let index = 0; index < count; index++) hub.add(`Acme/r${index}`, other.dir)
  return { hub, other, github: new GitHub(hub.host, { clock: fakeClock() }) }
}

test('a repo comes with its state, its topics and its head', async () => {
  const { hub, other, github } = await organisation(0)
  hub.add('Acme/full', other.dir, { visibility: 'INTERNAL', archived: true, topics: ['node'] })
  hub.add('Acme/bare', `${other.dir}/none`, { fork: true, disabled: true })
  const plain = {
    owner: 'Acme',
    private: false,
    archived: false,
    fork: false,
    empty: false,
    disabled: false,
    topics: [],
  }
  const head = { branch: 'main', commit: other.tip('main') }
  expect(await listRepos(github, 'acme')).toEqual({
    repos: [
      {
        ...plain,
        name: 'full',
        url: `${hub.url}/Acme/full.git`,
        private: true,
        archived: true,
        topics: ['node'],
        head,
      },
      { ...plain, name: 'bare', url: `${hub.url}/Acme/bare.git`, fork: true, empty: true, disabled: true },
    ],
    errors: [],
  })
})

test('a thousand repos cost ten requests', async () => {
  const { hub, github } = await organisation(1000)
  const { repos } = await listRepos(github, 'acme')
  expect([new Set(repos.map(({ url }) => url)).size, hub.count('api')]).toEqual([1000, 10])
})

test('what is missing from a list is said', async () => {
  const { hub, github } = await organisation(150)
  hub.repos.get('acme/r7').settings.forbidden = true
  hub.inject({ kind: 'reset', on: /api/, skip: 1, times: Infinity })
  const { repos, errors } = await listRepos(github, 'acme')
  expect([repos.length, errors]).toEqual([
    99,
    [expect.stringMatching(/is missing.*SAML/), expect.stringMatching(/breaks off/)],
  ])
})

test('a page that keeps timing out is asked for in halves', async () => {
  const { hub, github } = await organisation(100)
  hub.inject({ kind: '502', on: /api/, times: 4 })
  expect([(await listRepos(github, 'acme')).repos.length, hub.count('api')]).toEqual([100, 6])
})

test('an unknown owner is an error, not an empty fleet', async () => {
  const { github } = await organisation(0)
  await expect(listRepos(github, 'nobody')).rejects.toThrow(/has no user or organisation "nobody"/)
})

test('named repos are found in batches, each with its own answer', async () => {
  const { hub, github } = await organisation(120)
  hub.repos.get('acme/r0').settings.forbidden = true
  const names = Array.from({ length: 120 }, (_, index) => `r${index}`)
  const found = await findRepos(github, ['acme/gone', 'a") { id }', ...names.map(name => `acme/${name}`)])
  expect(found.map(repo => (repo instanceof Error ? repo.message : repo.name))).toEqual([
    expect.stringMatching(/no such repo/),
    expect.stringMatching(/Write it as owner\/repo/),
    expect.stringMatching(/SAML/),
    ...names.slice(1),
  ])
  expect(hub.count('api')).toBe(2)
})

test.each([
  ['a listing', github => listRepos(github, 'acme').then(({ repos }) => repos)],
  [
    'a look-up',
    github =>
      findRepos(
        github,
        Array.from({ length: 30 }, (_, index) => `acme/r${index}`),
      ),
  ],
  [
    'a board',
    github =>
      readBoard(
        github,
        'acme/r0',
        Array.from({ length: 30 }, (_, index) => `b${index}`),
      ).then(board => [...board.byBranch]),
  ],
])('%s that is too much for GitHub is asked for in smaller parts', async (_, ask) => {
  const { hub, github } = await organisation(30)
  hub.inject({ kind: 'heavy', on: /api/, times: 2 })
  const found = await ask(github)
  expect([found.filter(one => !(one instanceof Error)).length, hub.count('api') > 3]).toEqual([30, true])
})
