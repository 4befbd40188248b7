import type { PinGuard } from '@fleet-drift/pins'
import { isReadable, lockfileOf } from '../lockfiles/read.ts'
import { forEachUse } from '../upgrade.ts'
import { members, needs } from './examples.ts'

export const unreadLockfile: PinGuard = {
  code: 'unread-lockfile',
  summary:
    "The manifest's lockfile is broken, too large, or Bun's binary one. So the peer ranges and engines that it records are not known, and nothing shows that the move is safe.",
  verdict: 'review',
  example: {
    files: { ...members({ a: needs({ zod: '3.1.0' }), b: needs({ zod: '3.2.0' }) }), 'bun.lockb': 'binary\n' },
  },
  inspect: forEachUse(async ({ repo, asker }) => {
    const file = lockfileOf(repo, asker.file)
    if (file === undefined || (await isReadable(repo, file))) return undefined
    return `${file} could not be read, so the move may break a peer range`
  }),
}
