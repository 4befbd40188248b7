import { UserError } from '@fleet-drift/core'
import { complaint, type Clone } from '@fleet-drift/snapshot'

const ATTEMPTS = 3
/** GitHub words this as a missing permission, but it passes. */
const CHECK_TIMED_OUT = /workflow .*due to timeout/i

// These override the user's own git config.
const PUSH = ['push', '--porcelain', '--no-verify', '--no-follow-tags', '--no-signed', '--no-recurse-submodules']

// A delta is built on a blob that a partial clone may lack, and over HTTP git ignores `--no-thin`.
const NO_DELTAS = [['pack.window', '0']] as const

const FIXES: [cause: RegExp, fix: string][] = [
  [/workflows?\W+(?:scope|permission)/i, 'Give the token the `workflow` scope, or the app the Workflows permission.'],
  [/archived/i, 'Unarchive the repo, or list it under `fleet.exclude`.'],
  [/verified signature|signed commit/i, 'Run again with --signed.'],
  [/protected|rule violation|GH006|GH013/i, 'Let the token push to chore/sync-* in the rules of the repo.'],
  [/cannot lock ref|exists; cannot create/i, 'Rename the branch whose name is in the way, or run again.'],
  [
    /denied|error: 40[13]|could not read Username|Authentication failed/i,
    'Set GH_TOKEN to a token that can write to the repo.',
  ],
]

/**
 * Moves a branch of the remote, but only if it is still where it was seen.
 * @param from Undefined if the branch must not exist yet.
 * @param to Undefined to delete it.
 */
export async function moveBranch(
  clone: Clone,
  branch: string,
  from: string | undefined,
  to: string | undefined,
): Promise<void> {
  const ref = `refs/heads/${branch}`
  const args = [...PUSH, `--force-with-lease=${ref}:${from ?? ''}`, 'origin', `${to ?? ''}:${ref}`]
  for (let attempt = 1; ; attempt++) {
    const { code, stdout, stderr } = await clone.remote.run(clone.gitDir, args, { config: NO_DELTAS })
    if (code === 0) return
    // Only the answer may have been lost.
    const { refs, defaultBranch } = await clone.remote.list(ref)
    if (refs.get(ref) === to) return
    if (refs.get(ref) !== from) {
      throw new UserError(`Someone else pushed to ${branch} during this run, so it was left alone. Run again.`)
    }
    const rejection = /\[remote rejected\] \((.*)\)/.exec(stdout.toString())?.[1]
    const said = `${rejection ?? ''}\n${stderr}`
    const fix = FIXES.find(([cause]) => cause.test(said))?.[1]
    const isFinal = (rejection !== undefined || fix !== undefined) && !CHECK_TIMED_OUT.test(said)
    if (isFinal || attempt === ATTEMPTS) {
      throw new UserError(
        `The push of ${branch} failed: ${causeOf(stderr, rejection)} ${fix ?? 'Put that right, and run again.'}`,
      )
    }
    // If the default branch has moved on, git sees nothing in common with the remote, and tries to send all history.
    const tip = refs.get(`refs/heads/${defaultBranch}`)
    if (tip !== undefined) await clone.fetchCommit(tip)
  }
}

function causeOf(stderr: string, rejection: string | undefined): string {
  const fromRemote = [...stderr.matchAll(/^remote: (?:error: )?(.*)/gm)].map(([, line]) =>
    line!.trim().replace(/\.$/, ''),
  )
  const said = [...fromRemote.filter(line => line !== '').slice(0, 6), ...(rejection ? [rejection] : [])]
  return said.length > 0 ? `the remote said: ${said.join('; ')}.` : complaint(stderr)
}
