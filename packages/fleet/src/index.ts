import { exportsOf, type Guard, type Rule } from '@fleet-drift/core'
import * as ownGuards from './guards.ts'
import * as all from './rules/all.ts'
import * as wholeGuards from './whole/guards.ts'

export const rules: Rule[] = exportsOf(all)

export const guards: Guard[] = [...exportsOf(ownGuards), ...exportsOf(wholeGuards)]

export { entriesOf, type CanonicalContent, type Sharing } from './content/canonical.ts'
export { idOf, itemOf, itemsOf } from './content/item.ts'
export { sharedIn, type Copy } from './content/copies.ts'
export { contentHistory, fullQuery, type ContentHistory, type HistoryQuery } from './content/history.ts'
export { decideTargets, type Decision } from './decide.ts'
export type { FleetRepo, FleetSettings, Histories, Home, Policy } from './fleet.ts'
export { holdingsOf, judgeBy, type Judge } from './judge.ts'
export { planFixes, type Fixes } from './plan/fixes.ts'
export { planRepo, type PlanOptions, type RepoPlan } from './plan/changes.ts'
export type { PlanContext } from './plan/trial.ts'
export { proposeShared, type EachRepo, type Proposal, type Proposed } from './propose/index.ts'
export type { ContentTarget, Drift, Target } from './target.ts'
