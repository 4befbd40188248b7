// How a fleet uses each major of an action or a module. A new major is shown to work only where some repo uses it alike.
import { getOrInsert, groupBy } from '@fleet-drift/core'
import { constraintOf } from '@fleet-drift/ecosystems'
import { compareConstraints, majorOf, type Constraint, type Pin, type Precedent } from '@fleet-drift/pins'

/** All uses of one major at one path. */
interface UsesOfMajor {
  lowest: Constraint
  repos: number
  /** For each thing that surrounds some use, the number of repos that give it to at least half of theirs. */
  counts: Map<string, number>
}

export class Usage {
  /** By subject, then by path, then by major. */
  readonly #uses = new Map<string, Map<string, Map<string, UsesOfMajor>>>()

  /** Call it once for each repo. */
  add(pins: readonly Pin[]): void {
    const described = pins.filter(pin => pin.surroundings && constraintOf(pin))
    const keyOf = (pin: Pin): string => `${pin.subject} ${majorOf(constraintOf(pin)!.version)} ${pin.path}`
    for (const same of groupBy(described, keyOf).values()) {
      const [{ subject, path = '' }, constraint] = [same[0]!, constraintOf(same[0]!)!]
      const byMajor = getOrInsert(
        getOrInsert(this.#uses, subject, () => new Map()),
        path,
        () => new Map<string, UsesOfMajor>(),
      )
      const uses: UsesOfMajor = getOrInsert(byMajor, majorOf(constraint.version), () => ({
        lowest: constraint,
        repos: 0,
        counts: new Map(),
      }))
      uses.repos++
      // What a repo gives to few of its uses is shown by the others not to be needed.
      for (const [thing, { length }] of groupBy(
        same.flatMap(pin => pin.surroundings!),
        name => name,
      ))
        uses.counts.set(thing, (uses.counts.get(thing) ?? 0) + Number(length * 2 >= same.length))
    }
  }

  /** One for each path at which the wanted major is used. Undefined for a subject whose uses are not described. */
  precedentsFor(subject: string, wanted: Constraint): Precedent[] | undefined {
    const byPath = this.#uses.get(subject)
    if (!byPath) return undefined
    return [...byPath.keys()].sort().flatMap(path => {
      const byMajor = byPath.get(path)!
      const current = byMajor.get(majorOf(wanted.version))
      if (!current) return []
      const others = [...byMajor.values()]
        .filter(uses => uses !== current)
        .sort((a, b) => compareConstraints(a.lowest, b.lowest))
      const common = [...current.counts.keys()].sort().filter(thing => current.counts.get(thing) === current.repos)
      const sinceOf = (thing: string): string | undefined =>
        others.find(({ counts }) => counts.has(thing))?.lowest.version.text
      return [{ path, repos: current.repos, common: common.map(thing => ({ thing, since: sinceOf(thing) })) }]
    })
  }
}
