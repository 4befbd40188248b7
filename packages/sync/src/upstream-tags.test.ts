import { expect, test } from 'vitest'
import { hostedSandbox } from '@fleet-drift/github/test'
import { mayTrail, tagChecker, upstreamUrl } from './upstream-tags.ts'

test('a label is true only if the upstream has that tag on that commit', async () => {
  const { hub, host } = await hostedSandbox()
  const upstream = host('acme/act', { file: '1' }, { visibility: 'PRIVATE' })
  const [first, second] = [upstream.tip('main'), upstream.commit('main', { file: '2' })]
  upstream.git(['tag', '--annotate', '--message=release', 'v1.0.0', first])
  upstream.git(['tag', 'v1', second])
  upstream.git(['tag', 'Act_3_1_0', second])
  const check = tagChecker(hub.host)
  const cases = [
    [['1.0.0', 'v1.0.0'], first, 'true'],
    [['3.1.0'], second, 'true'],
    [['v1'], first, 'true'],
    [['v1'], undefined, 'true'],
    [['v1.0.0'], second, 'false'],
    [['v1.0'], second, 'false', 'unconfirmed'],
    [['v99.0.0'], second, 'false', 'unconfirmed'],
    [['v2'], undefined, 'false', 'unconfirmed'],
  ]
  // This server is no github.com, so an action there may be a copy that trails. A submodule has no other home.
  for (const [tags, commit, kind, asAction = kind] of cases) {
    const kindAt = async url => (await check({ url, tags, commit }, '')).kind
    expect([await kindAt(upstream.url), await kindAt('acme/act')], `${tags}`).toEqual([kind, asAction])
  }
  expect(hub.count('list')).toBe(1)
  expect((await check({ url: 'acme/gone', tags: ['v1'] }, '')).kind).toBe('unconfirmed')
  expect(mayTrail({ serverUrl: 'https://github.com' }, 'acme/act')).toBe(false)
})

test.each([
  ['acme/act', 'https://hub.example/acme/act.git'],
  ['git@hub.example:acme/lib.git', 'https://hub.example/acme/lib.git'],
  ['../lib.git', 'https://hub.example/acme/lib.git'],
  ['git+https://other.example/Lib', 'https://other.example/Lib'],
  ['ssh://git@other.example/acme/lib', 'https://other.example/acme/lib.git'],
  ['file:///srv/lib', undefined],
  ['/srv/lib', undefined],
])('the upstream %s is asked at %s', (url, asked) => {
  expect(upstreamUrl({ serverUrl: 'https://hub.example' }, url, 'git@hub.example:acme/api.git')).toBe(asked)
})
