import { gitIgnored, type Repo } from '@fleet-drift/core'
import { rangesMeet, type PinGuard } from '@fleet-drift/pins'
import { LOCKFILES } from '@fleet-drift/workspace'
import { lockedVersion } from '../lockfiles/locked-version.ts'
import { lockfileOf } from '../lockfiles/read.ts'
import { installed, members, needs } from './examples.ts'

const SETTINGS_FILES = ['.npmrc', 'pnpm-workspace.yaml']
const NO_LOCKFILE = /^(?:package-lock|lockfile) *[=:] *false\b/m

export const alreadyInstalled: PinGuard = {
  code: 'already-installed',
  summary:
    "Inside one repo, the lower range installs nothing older than the winner's does. Either the lockfile says so, or the range allows the winner and the repo keeps no lockfile on purpose: git ignores it, or a setting turns it off.",
  verdict: 'safe',
  softens: 'always',
  example: {
    files: {
      ...members({ a: needs({ zod: '^3.0.0' }), b: needs({ zod: '^3.2.0' }) }),
      ...installed({ zod: { version: '3.4.0' } }, { zod: { version: '3.4.0' } }),
    },
  },
  async inspect({ pin, winners: [winner] = [] }, inspection) {
    const { repo } = inspection
    if (!winner?.version || !pin.version || pin.origin === 'configured') return undefined
    if (lockfileOf(repo, pin.file) === undefined) {
      const isUpToDate = rangesMeet(pin.version.text, winner.version.text) && (await repo.once(declinesLockfile))
      const message = 'the repo keeps no lockfile, and this range installs the latest release anyway'
      return isUpToDate ? { message, isCosmetic: true } : undefined
    }
    const own = await lockedVersion(inspection, pin)
    const theirs = own && (await lockedVersion(inspection, winner))
    if (!theirs || !rangesMeet(own, `>=${theirs}`)) return undefined
    if (own !== theirs) return `the lockfile already installs ${own} here`
    return { message: `the lockfile resolves both to ${own}`, isCosmetic: true }
  },
}

/** A lockfile that is merely absent shows nothing: the next commit may bring it. */
async function declinesLockfile(repo: Repo): Promise<boolean> {
  const isIgnored = await repo.once(gitIgnored)
  if ([...LOCKFILES.keys()].some(name => isIgnored(name))) return true
  const settings = await Promise.all(SETTINGS_FILES.filter(file => repo.isFile(file)).map(file => repo.text(file)))
  return settings.some(text => NO_LOCKFILE.test(text ?? ''))
}
