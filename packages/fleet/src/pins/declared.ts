// What an action declares at the winning version, where its own repo is one of the fleet's.
import { compareText, groupBy, memoize, Repo, UserError, type History } from '@fleet-drift/core'
import { kindFor } from '@fleet-drift/ecosystems'
import type { Declared, Interface, NewValue } from '@fleet-drift/pins'
import { homeOf, isHome, type FleetRepo, type Histories } from '../fleet.ts'
import type { CommitTarget, VersionTarget } from '../target.ts'
import type { FleetPin } from './fleet-pin.ts'

type PinTarget = VersionTarget | CommitTarget

/** A target whose action is not at hand, or whose commit is not known, stays as it is. */
export async function withDeclared<T extends PinTarget>(
  targets: readonly T[],
  isNeeded: (target: T) => boolean,
  candidates: ReadonlyMap<string, FleetPin[]>,
  repos: readonly FleetRepo[],
  histories: Histories,
): Promise<T[]> {
  const homeFor = ({ subject }: T): FleetRepo | undefined => {
    const pin =
      kindFor(subject).interfaceAt && candidates.get(subject)?.find(fleetPin => fleetPin.pin.surroundings)?.pin
    return pin && repos.find(repo => isHome(repo, homeOf(pin)))
  }
  const declared = new Map<T, Declared[]>()
  for (const [home, own] of groupBy(targets.filter(isNeeded), homeFor)) {
    if (!home) continue
    const tags = await histories.tags(home)
    await histories.withHistory(home, async history => {
      const filesAt = memoize((commit: string | undefined) => filesOf(history, commit))
      for (const target of own) {
        const files = await filesAt(commitOf(target.newValue, tags))
        if (files)
          declared.set(
            target,
            await declaredIn(files, candidates.get(target.subject)!, pin =>
              filesAt(pin.commit ?? tags?.get(pin.pin.value)),
            ),
          )
      }
    })
  }
  return targets.map(target =>
    declared.has(target) ? { ...target, newValue: { ...target.newValue, declared: declared.get(target) } } : target,
  )
}

function commitOf({ commit, version }: NewValue, tags: ReadonlyMap<string, string> | undefined): string | undefined {
  return commit ?? tags?.get(version!)
}

async function filesOf(history: History, commit: string | undefined): Promise<Repo | undefined> {
  try {
    return commit === undefined ? undefined : new Repo(await history.snapshot(commit))
  } catch (error) {
    if (error instanceof UserError) return undefined
    throw error
  }
}

/** Only what has changed since the fleet's other versions counts. An input that was never declared is ignored as before. */
async function declaredIn(
  winner: Repo,
  fleetPins: readonly FleetPin[],
  filesUsedBy: (fleetPin: FleetPin) => Promise<Repo | undefined>,
): Promise<Declared[]> {
  const { interfaceAt } = kindFor(fleetPins[0]!.pin.subject)
  const declared: Declared[] = []
  for (const [path, uses] of groupBy(fleetPins, ({ pin }) => pin.path ?? '')) {
    const now = await interfaceAt!(winner, path)
    const earlier: Interface[] = []
    for (const use of uses) {
      const files = await filesUsedBy(use)
      const given = (use.pin.surroundings ?? []).filter(thing => !thing.startsWith('permission '))
      earlier.push((files && (await interfaceAt!(files, path))) ?? { takes: given, requires: [] })
    }
    const dropped = [...new Set(earlier.flatMap(({ takes }) => takes))].filter(
      thing => now && !now.takes.includes(thing),
    )
    const required = now?.requires.filter(thing => earlier.some(({ requires }) => !requires.includes(thing))) ?? []
    declared.push({ path, isGone: now ? undefined : true, dropped: dropped.sort(), required })
  }
  return declared.sort((a, b) => compareText(a.path, b.path))
}
