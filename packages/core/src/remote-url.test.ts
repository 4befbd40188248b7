import { expect, test } from 'vitest'
import { remoteId, withoutCredentials } from './remote-url.ts'

test.each([
  'https://github.com/Acme/Zlib',
  'https://me:pw@GitHub.com/acme/zlib.git/',
  'git+https://www.github.com/acme/zlib.git#main',
  'git@github.com:acme/zlib.git',
  'ssh://git@github.com:22/acme/zlib',
  'github:acme/zlib',
])('%s is acme/zlib', url => {
  expect(remoteId(url)).toEqual({ host: 'github.com', path: 'acme/zlib' })
})

test('credentials are removed wherever a URL stands', () => {
  expect(withoutCredentials('at https://me:p@ss@host/a and ssh://git:pw@host/b')).toBe(
    'at https://host/a and ssh://git@host/b',
  )
})
