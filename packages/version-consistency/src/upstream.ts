import { nameOf, thingOf, type Pin, type Repo } from '@fleet-drift/core'
import {
  groupUpstreams,
  isStale,
  movePin,
  newValueFrom,
  sameUpstreamVersion,
  upstreamPins,
  type Move,
  type Upstream,
} from '@fleet-drift/pin-reader'

export const ALLOWLIST = 'version-consistency-allowlist.yml'

export async function upstreamsOf(repo: Repo): Promise<Upstream[]> {
  return groupUpstreams(await repo.once(upstreamPins))
}

/** The declaration whose version this one contradicts, if there is one. */
export function contradicted(pin: Pin, { current }: Upstream): Pin | undefined {
  const winner = current[0]?.pin
  return winner && !sameUpstreamVersion(pin, winner) ? winner : undefined
}

/** One move mends a declaration's version and its commit, so both of its findings carry the same edits. */
export function mend(pin: Pin, upstream: Upstream): Move {
  const holders = upstream.current.map(holder => holder.pin)
  if (contradicted(pin, upstream)) return movePin(pin, newValueFrom(holders))
  if (!isStale(pin)) return { edits: [] }
  if (pin.version && holders.length === 0) return { refusal: 'nothing in the repo says which version that commit is' }
  if (pin.digests) return { refusal: 'its digest may belong to the old commit' }
  return movePin({ ...pin, version: undefined }, { commit: upstream.gitlink })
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
