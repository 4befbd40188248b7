// Whether a lower range already installs as late a release as the winner. It is asked only of what would otherwise be an error.
import { gitIgnored, LOCKFILES, type Pin, type Repo } from '@fleet-drift/core'
import { rangesMeet } from '@fleet-drift/pin-reader'
import { lockfileOf } from '@fleet-drift/workspace/lockfiles'
import { lockedVersion } from './locked.ts'

const SETTINGS_FILES = ['.npmrc', 'pnpm-workspace.yaml']
const NO_LOCKFILE = /^(?:package-lock|lockfile) *[=:] *false\b/m

/**
 * The reason, as a clause, why raising the range would change nothing that is installed.
 * @param askers The lines that ask for each range.
 */
export async function whyUpToDate(
  repo: Repo,
  pin: Pin,
  winner: Pin,
  askers: ReadonlyMap<Pin, Pin[]>,
): Promise<string | undefined> {
  if (lockfileOf(repo, pin.file) === undefined)
    return rangesMeet(pin.version!.text, winner.version!.text) && (await repo.once(declinesLockfile))
      ? 'the repo keeps no lockfile, and the latest release that it allows is not behind'
      : undefined
  const own = await lockedVersion(repo, pin, askers.get(pin)!)
  const theirs = own && (await lockedVersion(repo, winner, askers.get(winner)!))
  if (!theirs || !rangesMeet(own, `>=${theirs}`)) return undefined
  return own === theirs ? `the lockfile resolves both to ${own}` : `the lockfile already gives it ${own}`
}

/** A lockfile that is merely absent shows nothing: the next commit may bring it. */
async function declinesLockfile(repo: Repo): Promise<boolean> {
  const isIgnored = await repo.once(gitIgnored)
  if ([...LOCKFILES.keys()].some(name => isIgnored(name))) return true
  const settings = await Promise.all(SETTINGS_FILES.filter(file => repo.isFile(file)).map(file => repo.text(file)))
  return settings.some(text => NO_LOCKFILE.test(text ?? ''))
}
