import { nameOf, reasonOf, thingOf, type Repo } from '@fleet-drift/core'
import { groupUpstreams, sameUpstreamVersion, type Upstream } from '@fleet-drift/ecosystems/upstreams'
import { judgeMove, newValueFrom, unknownCommit, type Judged } from '@fleet-drift/judge'
import { pinsOfKind } from '@fleet-drift/pin-reader'
import type { Pin } from '@fleet-drift/pins'

export const ALLOWLIST = 'version-consistency-allowlist.yml'

export async function upstreamsOf(repo: Repo): Promise<Upstream[]> {
  return groupUpstreams(await pinsOfKind(repo, 'upstream'))
}

/** The declaration whose version this one contradicts, if there is one. */
export function contradicted(pin: Pin, { current }: Upstream): Pin | undefined {
  const winner = current[0]?.pin
  return winner && !sameUpstreamVersion(pin, winner) ? winner : undefined
}

/** One move mends a declaration's version and its commit, so both of its findings carry the same edits. */
export function mend(pin: Pin, upstream: Upstream): Judged {
  const winners = upstream.current.map(holder => holder.pin)
  if (contradicted(pin, upstream)) return judgeMove(pin, newValueFrom(winners), { winners })
  const move = judgeMove(pin, { version: pin.version?.text, commit: upstream.gitlink }, { winners })
  if (pin.version && winners.length === 0)
    move.reasons.push(reasonOf(unknownCommit, 'nothing in the repo says which version that commit is'))
  return move
}

/** An allowlist may call an upstream by any of its names. */
export function allowKeysOf({ pins }: Pick<Upstream, 'pins'>): Record<string, string[]> {
  const names = pins.flatMap(({ name, path, subject }) => [
    name,
    path,
    path && nameOf(path),
    thingOf(subject),
    nameOf(thingOf(subject)),
  ])
  return { upstream: [...new Set(names.flatMap(name => (name ? [name, name.toLowerCase()] : [])))] }
}
