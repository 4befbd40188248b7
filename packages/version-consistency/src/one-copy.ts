// Whether two ranges install one copy. It is asked only of what would otherwise be an error.
import { gitIgnored, LOCKFILES, type Pin, type Repo } from '@fleet-drift/core'
import { rangesEndAlike } from '@fleet-drift/pin-reader'
import { lockfileOf } from '@fleet-drift/workspace/lockfiles'
import { lockedVersion } from './locked.ts'

const SETTINGS_FILES = ['.npmrc', 'pnpm-workspace.yaml']
const NO_LOCKFILE = /^(?:package-lock|lockfile) *[=:] *false\b/m

/**
 * The reason, as a clause, why both ranges give the same version.
 * @param askers The lines that ask for each range.
 */
export async function whyOneCopy(
  repo: Repo,
  pin: Pin,
  other: Pin,
  askers: ReadonlyMap<Pin, Pin[]>,
): Promise<string | undefined> {
  if ([pin, other].every(({ file }) => lockfileOf(repo, file) === undefined))
    return rangesEndAlike(pin.version!.text, other.version!.text) && (await repo.once(declinesLockfile))
      ? 'the repo keeps no lockfile and both install the same latest release'
      : undefined
  const own = await lockedVersion(repo, pin, askers.get(pin)!)
  return own !== undefined && own === (await lockedVersion(repo, other, askers.get(other)!))
    ? `the lockfile resolves both to ${own}`
    : undefined
}

/** A lockfile that is merely absent shows nothing: the next commit may bring it. */
async function declinesLockfile(repo: Repo): Promise<boolean> {
  const isIgnored = await repo.once(gitIgnored)
  if ([...LOCKFILES.keys()].some(name => isIgnored(name))) return true
  const settings = await Promise.all(SETTINGS_FILES.filter(file => repo.isFile(file)).map(file => repo.text(file)))
  return settings.some(text => NO_LOCKFILE.test(text ?? ''))
}
