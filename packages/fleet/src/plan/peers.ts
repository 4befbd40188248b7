// Two packages whose names say nothing are a family if the lockfile has one as a peer of the other.
import { decode, isOwn, LOCKFILES, nameOf, thingOf, Unreadable, type Finding, type Snapshot } from '@fleet-drift/core'

/** Holds `<package> <peer>` for each pair. */
export type Peers = ReadonlySet<string>

export function hasOpenTie({ ties }: Finding): boolean {
  return ties?.some(({ ifPeers }) => ifPeers) ?? false
}

export async function peersIn(snapshot: Snapshot): Promise<Peers> {
  const { peerDependenciesIn } = await import('@fleet-drift/workspace/peers')
  const peers = new Set<string>()
  for (const file of [...snapshot.entries.keys()].filter(path => LOCKFILES.has(nameOf(path)) && isOwn(path))) {
    try {
      for (const { name, peer } of peerDependenciesIn(file, decode(await snapshot.read(file)).text))
        peers.add(`${name} ${peer}`)
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error
    }
  }
  return peers
}

export function withPeers(finding: Finding, peers: Peers | undefined): Finding {
  if (!peers || !hasOpenTie(finding)) return finding
  const own = thingOf(finding.subject)
  const isPeer = (other: string): boolean => peers.has(`${own} ${other}`) || peers.has(`${other} ${own}`)
  return {
    ...finding,
    ties: finding.ties!.map(tie => (isPeer(thingOf(tie.subject)) ? { ...tie, ifPeers: undefined } : tie)),
  }
}
