import { lines, repoOf } from '@fleet-drift/test-support'
import { expect, test } from 'vitest'
import { breakingEntriesIn } from './changelog.ts'

test('an entry counts if it says that it breaks, or its heading does', async () => {
  const text = lines(
    '## [Unreleased]',
    '- **BREAKING:** Not out yet',
    '## [3.0.0] - 2026-01-05',
    '### Changed',
    '- **BREAKING:** Require [OIDC](docs/oidc.md) ([#12](https://git.example/12))',
    '- A non-breaking rename',
    '## 2.0.0',
    '### ⚠ BREAKING CHANGES',
    '* Drop Node 18',
    '### Fixes',
    '* Trim names',
    '* feat(api)!: remove `key`',
  )
  expect(await breakingEntriesIn(repoOf({ 'lib/CHANGELOG.md': text, 'CHANGELOG.md': '' }), 'lib')).toEqual([
    { version: '3.0.0', text: 'BREAKING: Require OIDC' },
    { version: '2.0.0', text: 'Drop Node 18' },
    { version: '2.0.0', text: 'feat(api)!: remove `key`' },
  ])
})
