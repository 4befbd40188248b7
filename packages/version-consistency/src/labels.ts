import { groupBy, type Repo } from '@fleet-drift/core'
import { versioned } from '@fleet-drift/ecosystems'
import { pinsOfKind } from '@fleet-drift/pin-reader'
import { agree, type Pin, type Versioned } from '@fleet-drift/pins'

/** A label that another pin of the same action contradicts. */
export interface Doubt {
  pin: Pin
  other: Pin
  /** What the two have in common. */
  shared: 'commit' | 'label'
}

/** The rarer side of each contradiction; in a tie, the one that comes later. Call it through `repo.once`. */
export async function doubtfulLabels(repo: Repo): Promise<Doubt[]> {
  const labelled = versioned(await pinsOfKind(repo, 'action')).filter(({ pin }) => pin.commit)
  const commitOf = ({ pin }: Versioned): string => pin.commit!.text.toLowerCase()
  const doubts = new Map<Pin, Doubt>()

  for (const group of groupBy(labelled, item => `${item.pin.subject} ${commitOf(item)}`).values()) {
    const leader = bestSupported(group)
    for (const { pin, constraint } of group)
      if (!agree(constraint, leader.constraint)) doubts.set(pin, { pin, other: leader.pin, shared: 'commit' })
  }

  const full = labelled.filter(({ pin, constraint }) => constraint.kind === 'exact' && !doubts.has(pin))
  for (const group of groupBy(full, ({ pin, constraint }) => `${pin.subject} ${constraint.version.text}`).values()) {
    const [leader] = largest([...groupBy(group, commitOf).values()])
    for (const item of group)
      if (commitOf(item) !== commitOf(leader!))
        doubts.set(item.pin, { pin: item.pin, other: leader!.pin, shared: 'label' })
  }
  return [...doubts.values()]
}

/** `v7` supports `v7.0.1` and `v7.0.2` alike, so only the most precise labels are candidates. */
function bestSupported(group: Versioned[]): Versioned {
  const byLabel = groupBy(group, ({ constraint }) => constraint.version.text)
  const linesAbove = (label: string): string[] =>
    [1, 2].map(length => label.split('.', length).join('.')).filter(line => line !== label)
  const refined = new Set([...byLabel.keys()].flatMap(linesAbove))
  const support = (label: string): number =>
    [label, ...linesAbove(label)].reduce((sum, other) => sum + (byLabel.get(other)?.length ?? 0), 0)
  const standing = [...byLabel.keys()].filter(label => !refined.has(label))
  return byLabel.get(standing.reduce((best, label) => (support(label) > support(best) ? label : best)))![0]!
}

function largest<T>(groups: T[][]): T[] {
  return groups.reduce((best, group) => (group.length > best.length ? group : best))
}
