import { inspect } from 'node:util'
import { afterEach, expect, test, vi } from 'vitest'
import { fakeClock, hostedSandbox, VIEWER } from '../test/index.ts'
import { GitHub, NoAnswer } from './client.ts'

const WHO = 'query { viewer { login } }'
const label = name => ({ repositoryId: 'acme/a', name, color: 'ffffff' })

async function connect(overrides = {}) {
  const { hub, box } = await hostedSandbox()
  const repo = hub.add('acme/a', box.dir)
  const clock = fakeClock()
  const said = []
  const github = new GitHub({ ...hub.host, ...overrides }, { clock, onWait: message => said.push(message) })
  return { hub, repo, github, waits: clock.waits, said }
}

afterEach(() => vi.unstubAllEnvs())

test.each([
  ['RATE_LIMITED', [91, 91]],
  ['RATE_LIMIT', [91, 91]],
  ['secondary-200', [91, 91]],
  ['secondary-403', [91, 91]],
  ['secondary-429', [91, 91]],
  ['secondary-unsaid', [60, 120]],
  ['502', [1, 2]],
  ['504', [1, 2]],
  ['went-wrong', [1, 2]],
  ['cut-off', [1, 2]],
  ['reset', [1, 2]],
])('a query outlasts %s', async (kind, expected) => {
  const { hub, github, waits, said } = await connect()
  hub.inject({ kind, on: /api/, times: 2, seconds: 90 })
  expect(await github.query(WHO)).toEqual({ viewer: { login: VIEWER } })
  expect([waits, said.length]).toEqual([expected, expected.filter(seconds => seconds > 5).length])
})

test('a server that never answers is given up on', async () => {
  vi.stubEnv('FLEET_DRIFT_API_TIMEOUT', '0.05')
  const { hub, github, waits } = await connect()
  hub.inject({ kind: 'hang', on: /api/, times: Infinity })
  await expect(github.query(WHO)).rejects.toThrow(/gave no answer within 0.05 s/)
  expect(waits).toEqual([1, 2, 4])
})

test('a limit that does not lift is waited for once, not by every call', async () => {
  const { hub, github } = await connect()
  hub.inject({ kind: 'secondary-unsaid', on: /createLabel/, times: Infinity })
  for (const name of 'ab') await expect(github.mutate('createLabel', label(name))).rejects.toThrow(/did not lift/)
  expect(hub.count('api')).toBe(7)
})

test('the hourly limit on new content is outlasted', async () => {
  const { hub, repo, github, waits } = await connect()
  hub.inject({ kind: 'too-quickly', on: /createLabel/, times: 6 })
  await github.mutate('createLabel', label('a'))
  expect([repo.settings.labels, waits.reduce((sum, seconds) => sum + seconds) > 3600]).toEqual([['a'], true])
})

test("no wait runs past the end of an app's token, and no more work is begun", async () => {
  const { hub, github, waits } = await connect({ token: 'ghs_app' })
  hub.inject({ kind: 'too-quickly', on: /createLabel/, times: Infinity })
  expect(() => github.checkTime()).not.toThrow()
  await expect(github.mutate('createLabel', label('a'))).rejects.toThrow(/lasts only an hour/)
  expect(waits).toEqual([60, 120, 240, 480, 960])
  expect(() => github.checkTime()).toThrow(/lasts only an hour/)
})

test('a pause of 0 is none', async () => {
  vi.stubEnv('FLEET_DRIFT_API_PAUSE', '0')
  const { github, waits } = await connect()
  await Promise.all([...'abc'].map(name => github.mutate('createLabel', label(name))))
  expect(waits).toEqual([])
})

test('mutations go one at a time, a second apart, and wait when told they are too quick', async () => {
  const { hub, repo, github, waits } = await connect()
  hub.inject({ kind: 'too-quickly', on: /createLabel/, skip: 2 })
  await Promise.all([...'abc'].map(name => github.mutate('createLabel', label(name))))
  expect([repo.settings.labels, waits]).toEqual([[...'abc'], [1, 1, 60]])
})

test('a creation whose answer is lost is not sent again', async () => {
  const { hub, github } = await connect()
  hub.inject({ kind: '504', on: /createLabel/, afterEffect: true })
  await expect(github.mutate('createLabel', label('a'))).rejects.toThrow(NoAnswer)
  expect(hub.log).toEqual(['api createLabel'])
})

test('a field that GitHub lacks fails', async () => {
  const { github } = await connect()
  await expect(github.query('query { viewer { shoeSize } }')).rejects.toThrow(/Cannot query field "shoeSize"/)
})

test.each([
  [undefined, /needs a token\. Set GH_TOKEN or GITHUB_TOKEN\.$/],
  ['ghp_wrong', /HTTP 401, Bad credentials\. Set GH_TOKEN to a valid token/],
  ['ghp_wrong\nsecond', /holds a space or a line end/],
])('the token %j is refused, and not shown', async (token, message) => {
  const { github } = await connect({ token })
  const error = await github.query(WHO).catch(thrown => thrown)
  expect(error.message).toMatch(message)
  expect(inspect(error, { depth: 9 })).not.toContain('ghp_')
})
