import { expect, test } from 'vitest'
import { fullNameOn, hostFromEnvironment } from './host.ts'

test.each([
  [{}, 'https://github.com', 'https://api.github.com/graphql'],
  [{ GITHUB_SERVER_URL: 'https://Git.Example.com/' }, 'https://git.example.com', 'https://git.example.com/api/graphql'],
  [{ GITHUB_SERVER_URL: 'https://acme.ghe.com' }, 'https://acme.ghe.com', 'https://api.acme.ghe.com/graphql'],
  [{ GITHUB_GRAPHQL_URL: 'https://example.com/api/graphql' }, 'https://example.com', 'https://example.com/api/graphql'],
  [{ GITHUB_GRAPHQL_URL: 'https://api.github.com/graphql' }, 'https://github.com', 'https://api.github.com/graphql'],
])('either URL implies the other: %j', (env, serverUrl, graphqlUrl) => {
  expect(hostFromEnvironment(env)).toEqual({ serverUrl, graphqlUrl })
})

test('GH_TOKEN comes before GITHUB_TOKEN, unless it is empty', () => {
  expect(hostFromEnvironment({ GH_TOKEN: 'a\n', GITHUB_TOKEN: 'b' }).token).toBe('a')
  expect(hostFromEnvironment({ GH_TOKEN: '', GITHUB_TOKEN: 'b' }).token).toBe('b')
})

test('a host that is no URL is refused', () => {
  expect(() => hostFromEnvironment({ GITHUB_SERVER_URL: 'example.com' })).toThrow(/^GITHUB_SERVER_URL is not an http/)
})

test.each([
  ['https://github.com/Acme/api.git', 'Acme/api'],
  ['git@GitHub.com:acme/api.js.git', 'acme/api.js'],
  ['ssh://git@github.com:22/acme/api/', 'acme/api'],
  ['https://github.com:8443/acme/api', undefined],
  ['https://github.com.example.com/acme/api', undefined],
  ['/srv/acme/api', undefined],
])('%s is %s on github.com', (url, fullName) => {
  expect(fullNameOn(hostFromEnvironment({}), url)).toBe(fullName)
})
