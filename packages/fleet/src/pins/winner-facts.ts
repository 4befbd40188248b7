// A guard may need to know more of a winner than its version, such as the peers that it asks for. Only its own repo can say.
import { groupBy, kindOf, mapBounded } from '@fleet-drift/core'
import { constraintFor, ecosystemOf, kindFor, versioned } from '@fleet-drift/ecosystems'
import { repoPins } from '@fleet-drift/pin-reader'
import { agree, contenders, type RepoPins } from '@fleet-drift/pins'
import type { FleetRepo, Histories } from '../fleet.ts'
import type { VersionTarget } from '../target.ts'

const REPOS_AT_ONCE = 4

/** A target whose repo is out of reach gets no facts, and the guards that need them do not object. */
export async function withWinnerFacts(
  targets: readonly VersionTarget[],
  repos: readonly FleetRepo[],
  histories: Histories,
  isNeeded: (target: VersionTarget) => boolean,
): Promise<VersionTarget[]> {
  const needed = targets.filter(
    target => target.source && ecosystemOf(kindOf(target.subject)).describeWinner && isNeeded(target),
  )
  const byName = new Map(repos.map(repo => [repo.name, repo]))
  const facts = new Map<VersionTarget, Record<string, string>>()
  await mapBounded([...groupBy(needed, ({ source }) => source!.repo)], REPOS_AT_ONCE, ([name, own]) =>
    histories.withFiles(byName.get(name)!, async files => {
      const context = repoPins(files)
      for (const target of own) facts.set(target, await describe(target, context))
    }),
  )
  return targets.map(target =>
    facts.has(target) ? { ...target, newValue: { ...target.newValue, facts: facts.get(target) } } : target,
  )
}

async function describe({ subject, newValue }: VersionTarget, context: RepoPins): Promise<Record<string, string>> {
  const [kind, wanted] = [kindFor(subject), constraintFor(subject, newValue.version)!]
  const pins = (await context.classified(kind.name)).filter(
    pin => pin.subject === subject && (kind.isCompared?.(pin) ?? true),
  )
  const holders = contenders(
    versioned(pins).filter(({ constraint }) => agree(constraint, wanted)),
    true,
  )
  return ecosystemOf(kind.name).describeWinner!(
    holders.map(({ pin }) => pin),
    context,
  )
}
