import { groupBy, type Pin, type Repo } from '@fleet-drift/core'
import { actionPins, agree, versioned, type Versioned } from '@fleet-drift/pin-reader'

/** A label that another pin of the same action contradicts. */
export interface Doubt {
  pin: Pin
  other: Pin
  /** What the two have in common. */
  shared: 'commit' | 'label'
}

/** The rarer side of each contradiction; in a tie, the one that comes later. Call it through `repo.once`. */
export async function doubtfulLabels(repo: Repo): Promise<Doubt[]> {
  const labelled = versioned(await repo.once(actionPins)).filter(({ pin }) => pin.commit)
  const commitOf = ({ pin }: Versioned): string => pin.commit!.text.toLowerCase()
  const doubts = new Map<Pin, Doubt>()

  for (const group of groupBy(labelled, item => `${item.pin.subject} ${commitOf(item)}`).values()) {
    // `v7` supports `v7.0.1` and `v7.0.2` alike, so only the most precise labels stand for election.
    const labels = [...groupBy(group, ({ demand }) => demand.version.text).values()].map(same => same[0]!)
    const precise = labels.filter(
      a =>
        !labels.some(
          b => b.demand.version.numbers.length > a.demand.version.numbers.length && agree(a.demand, b.demand),
        ),
    )
    const camps = precise.map(label => [
      label,
      ...group.filter(item => item !== label && agree(item.demand, label.demand)),
    ])
    const [leader] = largest(camps)
    for (const { pin, demand } of group)
      if (!agree(demand, leader!.demand)) doubts.set(pin, { pin, other: leader!.pin, shared: 'commit' })
  }

  const full = labelled.filter(({ pin, demand }) => demand.kind === 'exact' && !doubts.has(pin))
  for (const group of groupBy(full, ({ pin, demand }) => `${pin.subject} ${demand.version.text}`).values()) {
    const [leader] = largest([...groupBy(group, commitOf).values()])
    for (const item of group)
      if (commitOf(item) !== commitOf(leader!))
        doubts.set(item.pin, { pin: item.pin, other: leader!.pin, shared: 'label' })
  }
  return [...doubts.values()]
}

function largest<T>(camps: T[][]): T[] {
  return camps.reduce((best, camp) => (camp.length > best.length ? camp : best))
}
