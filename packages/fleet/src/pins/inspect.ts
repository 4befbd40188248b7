// Has the guards that read files judge a repo's moves, one change at a time.
import { groupBy, subjectFilter, type Repo } from '@fleet-drift/core'
import { confirmFamilies, inspectMoves, type Judged } from '@fleet-drift/judge'
import { repoPins } from '@fleet-drift/pin-reader'
import { leaders } from '../leaders.ts'
import { acceptsReview, type Mender } from '../target.ts'
import type { Lag } from './judge.ts'

export async function inspectLags(
  lags: readonly Lag[],
  withFiles: (use: (files: Repo) => Promise<void>) => Promise<void>,
  isWanted: (subject: string) => boolean,
  mender: Mender,
): Promise<void> {
  const moves = lags.flatMap(({ move }) => move ?? [])
  const wanted = moves.filter(({ pin }) => isWanted(pin.subject))
  const listed = listedFamilies(lags)
  if (wanted.length === 0) return
  await withFiles(async files => {
    const context = repoPins(files)
    await confirmFamilies(context, wanted)
    // Each change is merged on its own, so only the packages of one family count as moving together.
    const leaderOf = leaders([...listed, ...moves.flatMap(inferredFamily)])
    for (const together of groupBy(moves, ({ pin }) => leaderOf(pin.subject)).values()) {
      if (together.some(({ pin }) => isWanted(pin.subject)))
        await inspectMoves(context, together, ({ isMajor }) => acceptsReview(mender, isMajor))
    }
  })
}

function inferredFamily({ pin, ties }: Judged): [string, string][] {
  return ties
    .filter(({ kind, isUnconfirmed }) => kind === 'family' && !isUnconfirmed)
    .map(tie => [pin.subject, tie.pin.subject])
}

/** The pairs of subjects that the config puts in one family. */
function listedFamilies(lags: readonly Lag[]): [string, string][] {
  const subjects = [...new Set(lags.map(({ target }) => target.subject))]
  return lags.flatMap(({ target }) => {
    const isListed = target.kind === 'version' ? subjectFilter(target.family) : undefined
    return isListed ? subjects.filter(isListed).map((other): [string, string] => [target.subject, other]) : []
  })
}
