// What differs from one machine, or one GitHub, to the next.
import { once } from 'node:events'
import fs from 'node:fs'
import { createServer, request } from 'node:http'
import { driftedFleet, pnpm } from '@fleet-drift/sync/test/fleet'
import { sandbox, workspace } from '@fleet-drift/test-support'
import { expect, onTestFinished, test } from 'vitest'

test("a renamed repo's old origin, and a push whose workflow check times out", async () => {
  const { hub, api, sync } = await driftedFleet()
  api.checkout.git('remote', 'set-url', 'origin', hub.formerly('former/name', api))
  api.refusePushes(
    'Unable to determine if workflow can be created or updated due to timeout; `workflows` scope may be required.',
    true,
  )
  expect((await sync('--open-prs acme/api acme/web')).rows).toEqual(['api opened'])
})

test('a run stops before its token ends, and the next goes on', async () => {
  const { hub, sync } = await driftedFleet()
  const { code, changes } = await sync('--open-prs', { FLEET_DRIFT_TOKEN_MINUTES: '0' })
  expect([code, hub.writes, changes]).toMatchObject([
    2,
    [],
    [{ status: 'failed', reason: expect.stringContaining('new token') }],
  ])
  expect((await sync()).rows).toEqual(['api opened'])
})

test('API calls and targets go through a proxy, unless NO_PROXY names their host', async () => {
  const { box, hub } = await driftedFleet()
  const seen = []
  const proxy = createServer((asked, response) => {
    seen.push(asked.url)
    if (!asked.url.startsWith(hub.url)) return void response.writeHead(502).end()
    const { method, headers } = asked
    asked.pipe(
      request(asked.url, { method, headers }, answer =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      ),
    )
  }).on('connect', ({ url }, socket) => socket.end(`HTTP/1.1 403 ${seen.push(url)}\r\n\r\n`))
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => proxy.close().closeAllConnections())
  const address = `127.0.0.1:${proxy.address().port}`

  expect([(await box.run('audit', { env: { http_proxy: address, NO_PROXY: '127.0.0.1' } })).code, seen]).toEqual([
    1,
    [],
  ])
  expect([(await box.run('audit', { env: { http_proxy: address } })).code, seen[0]]).toEqual([
    1,
    `${hub.url}/api/graphql`,
  ])
  const { host } = new URL(hub.url)
  await box.run(`check acme/api --targets https://${host}/targets.json`, { env: { HTTPS_PROXY: `http://${address}` } })
  expect(seen.at(-1)).toBe(host)
})

test('with no home folder, a run has no cache', async () => {
  const { box } = await driftedFleet()
  const before = fs.readdirSync(box.dir)
  for (const HOME of ['', box.path('none')])
    expect((await box.run('audit', { env: { HOME, FLEET_DRIFT_CACHE: undefined } })).code).toBe(1)
  expect(fs.readdirSync(box.dir)).toEqual(before)
})

test("annotations and SARIF give paths from the workspace, or from the workflow's own repo", async () => {
  const box = sandbox()
  const repo = box.repo(
    'sub/r',
    workspace({ a: { dependencies: { left: '1.0.0' } }, b: { dependencies: { left: '2.0.0' } } }),
  )
  repo.git('remote', 'add', 'origin', 'https://hub.example/acme/r')
  const paths = async GITHUB_REPOSITORY => {
    const env = { GITHUB_WORKSPACE: box.dir, GITHUB_REPOSITORY }
    const { out } = await box.run('check --format github --report sarif=../out.sarif', { cwd: repo.dir, env })
    return [/file=([^,]+)/.exec(out)[1], /"uri": ?"([^"]+)/.exec(box.read('sub/out.sarif'))[1]]
  }
  expect(await paths('acme/other')).toEqual(Array(2).fill('sub/r/packages/a/package.json'))
  expect(await paths('Acme/r')).toEqual(Array(2).fill('packages/a/package.json'))
})

test('--write that leaves a lockfile stale exits 2, with the command that finishes it', async () => {
  const box = sandbox()
  const files = left => ({ 'package.json': { dependencies: { left } }, 'bun.lock': '{}' })
  box.repo('api', files('1.0.0'))
  box.repo('web', files('1.1.0'))
  expect(await box.json('sync api web --write --subject dependency:left')).toMatchObject({
    code: 2,
    err: expect.stringMatching(/^error: api: bun\.lock .* Run `bun install`\.\n$/),
    changes: [{ status: 'written', stale: ['bun.lock'] }],
  })
})

test('a public issue gives a finding whose source is private, without the name', async () => {
  const { box, host, api } = await driftedFleet()
  host('acme/skunkworks', pnpm('10.3.0'), { visibility: 'PRIVATE' })
  await box.run('audit --issue acme/api')
  expect(api.issues[0].body).toMatch(/2 errors[^]*10\.3\.0/)
  expect(api.issues[0].body).not.toContain('skunkworks')
})
