import type { Guard } from '@fleet-drift/core'

export const unrefreshedLockfile: Guard = {
  code: 'unrefreshed-lockfile',
  summary:
    'The change makes a lockfile stale, and `sync` cannot refresh it, or the refreshed one has a new peer conflict. A locked install would fail until a person has done that.',
  verdict: 'review',
  example: {
    command: 'sync',
    files: {
      'api/package.json': '{ "dependencies": { "zod": "3.2.0" } }\n',
      'web/package.json': '{ "dependencies": { "zod": "3.1.0" } }\n',
      'web/bun.lock': '{}\n',
    },
  },
}
