import { groupBy, uniqueBy, type Holding, type Repo } from '@fleet-drift/core'
import type { CanonicalContent } from './content/canonical.ts'
import { idOf, itemFor, itemOf } from './content/item.ts'
import { judgeCopy, rememberingDiffer } from './content/judge.ts'
import { sharedBy, type Decided, type Shared } from './content/owned.ts'
import type { Decision } from './decide.ts'
import type { FleetRepo } from './fleet.ts'
import { withFamilies } from './pins/families.ts'
import { fleetPinsOf, valueOf } from './pins/fleet-pin.ts'
import { inspectLags } from './pins/inspect.ts'
import { driftOf, lagsOf, type Lag } from './pins/judge.ts'
import type { ContentTarget, Drift, Mender, Target } from './target.ts'
import { itemOfTarget } from './whole/companions.ts'

export interface Judge {
  /** By the repo's inventory alone. */
  driftsOf(repo: FleetRepo): Drift[]
  /** The same, after the guards that read files have judged the moves of the wanted subjects. */
  inspectedDriftsOf(repo: FleetRepo, withFiles: WithFiles, isWanted: (subject: string) => boolean): Promise<Drift[]>
  /** The drift that would give a repo some shared content, also where it is free to lack that. */
  companionOf(repo: FleetRepo, subject: string): Drift | undefined
  sharedBy(repo: FleetRepo): Shared
}

/** Opens a repo for as long as `use` runs. It is called only if a guard needs the files. */
export type WithFiles = (use: (files: Repo) => Promise<void>) => Promise<void>

/** Measures repos against targets. It needs no other repo, so it also serves a gate that has only a targets file. */
export function judgeBy(
  { targets, contents, commonWorkflows = [] }: Omit<Decision, 'conflicts'>,
  canonical: CanonicalContent,
  command: Mender['command'] = 'sync',
): Judge {
  const bySubject = groupBy(targets, ({ subject }) => subject)
  const decided: Decided = new Map(
    targets
      .filter(target => target.kind === 'content')
      .flatMap(target => {
        const item = itemOf(target, canonical)
        return item ? [[idOf(item), { target, item }]] : []
      }),
  )
  const differ = rememberingDiffer()
  const menderOf = ({ major }: FleetRepo): Mender => ({ command, makesMajors: major === true })
  const driftsFrom = (repo: FleetRepo, lags: readonly Lag[]): Drift[] => {
    const copies = new Map(repo.copies.map(copy => [idOf(copy), copy]))
    const mender = menderOf(repo)
    const content = [...decided]
      .filter(([, { item }]) => itemFor(repo, item.subject, canonical) === item)
      .flatMap(([id, entry]) => judgeCopy(repo.name, copies.get(id), entry, { contents, differ, mender }) ?? [])
    const pins = lags.map(lag => driftOf(lag, mender))
    return [...withFamilies(pins, bySubject), ...content]
  }
  return {
    driftsOf: repo => driftsFrom(repo, lagsOf(repo, bySubject)),
    async inspectedDriftsOf(repo, withFiles, isWanted) {
      const lags = lagsOf(repo, bySubject)
      await inspectLags(lags, withFiles, isWanted, menderOf(repo))
      return driftsFrom(repo, lags)
    },
    companionOf(repo, subject) {
      const listed = itemFor(repo, subject, canonical)
      const target = listed ? decided.get(idOf(listed))?.target : bySubject.get(subject)?.find(isUnlisted)
      if (!target) return undefined
      const copy = repo.copies.find(one => idOf(one) === idOf(target))
      const entry = {
        item: itemOfTarget(target, canonical),
        target: { ...target, required: target.variant !== undefined },
      }
      return judgeCopy(repo.name, copy, entry, { contents, differ, mender: menderOf(repo) })
    },
    sharedBy: repo => sharedBy(repo, decided, contents, commonWorkflows),
  }
}

function isUnlisted(target: Target): target is ContentTarget {
  return target.kind === 'content' && target.isUnlisted === true
}

/** What a repo holds of each subject that the fleet compares. */
export function holdingsOf(repo: FleetRepo): Holding[] {
  const pins = fleetPinsOf(repo).map(fleetPin => ({ ...fleetPin.pin, value: valueOf(fleetPin) }))
  const copies = repo.copies.flatMap(copy =>
    copy.variant === undefined ? [] : [{ ...copy, value: `variant ${copy.variant.slice(0, 8)}` }],
  )
  return uniqueBy([...pins, ...copies], ({ subject }) => subject).map(({ subject, value, file, line }) => ({
    repo: repo.name,
    subject,
    value,
    file,
    line,
  }))
}
