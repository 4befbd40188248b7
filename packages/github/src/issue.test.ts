import fs from 'node:fs'
import { expect, test } from 'vitest'
import { fakeClock, hostedSandbox } from '../test/index.ts'
import { GitHub } from './client.ts'
import { keepIssue } from './issue.ts'

async function tracker(settings) {
  const { hub, box } = await hostedSandbox()
  const { issues } = hub.add('acme/a', box.dir, settings)
  const github = new GitHub(hub.host, { clock: fakeClock() })
  const keep = async (body, open = true) => (await keepIssue(github, 'acme/a', { title: 'Drift', body, open })).status
  return { hub, issues, keep }
}

test('one issue is opened, updated, closed and reopened', async () => {
  const { hub, issues, keep } = await tracker()
  const statuses = []
  for (const body of ['', 'one\n', 'one\n', 'two', '', '', 'three']) statuses.push(await keep(body, body !== ''))
  expect(statuses).toEqual(['none', 'opened', 'unchanged', 'updated', 'closed', 'unchanged', 'reopened'])
  expect(issues).toMatchObject([{ body: '<!-- fleet-drift issue v1 -->\nthree', closed: false }])
  expect(hub.writes.length).toBe(4)
})

test('a copied marker is not followed, and a duplicate is closed', async () => {
  const { issues, keep } = await tracker()
  await keep('one')
  issues.unshift({ ...issues[0], number: 2, author: 'someone' })
  issues.push({ ...issues[1], number: 3 })
  await keep('two')
  expect(issues.map(({ body, closed }) => `${body.slice(-3)} ${closed}`)).toEqual([
    'one false',
    'two false',
    'one true',
  ])
})

test('a creation that timed out after it took effect makes no second issue', async () => {
  const { hub, issues, keep } = await tracker()
  hub.inject({ kind: '504', on: /createIssue/, afterEffect: true })
  expect([await keep('one'), issues.length]).toEqual(['opened', 1])
})

test('a long report is cut at the end of a line', async () => {
  const { issues, keep } = await tracker()
  await keep('`@row`\n'.repeat(20_000))
  expect(issues[0].body).toMatch(/\n`@row`\n\n… The rest does not fit in an issue\.$/)
})

test('a repo without issues says so', async () => {
  const { keep } = await tracker({ issuesEnabled: false })
  await expect(keep('one')).rejects.toThrow('acme/a has issues turned off. Turn them on, or name another repo.')
})

test('an issue of version 1 is kept up', async () => {
  const { issues, keep } = await tracker()
  await keep('one')
  issues[0].body = fs.readFileSync(new URL('../test/issue-v1.txt', import.meta.url), 'utf8')
  expect([await keep('two'), issues.length]).toEqual(['updated', 1])
})

test("an app finds its issue, open or closed, among others' and in small pages", async () => {
  const { hub, issues, keep } = await tracker()
  hub.isApp = true
  await keep('one')
  for (let number = 2; number < 150; number++)
    issues.push({ number, title: '', body: '', author: 'someone', closed: number % 2 === 0 })
  hub.inject({ kind: 'heavy', on: /api query/, skip: 2 })
  expect([await keep('two'), await keep('', false), await keep('three'), issues.length]).toEqual([
    'updated',
    'closed',
    'reopened',
    149,
  ])
})
