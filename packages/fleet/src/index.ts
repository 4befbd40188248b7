import { exportsOf, type Rule } from '@fleet-drift/core'
import * as all from './rules/all.ts'

export const rules: Rule[] = exportsOf(all)

export { entriesOf, type CanonicalContent, type Sharing } from './content/canonical.ts'
export { idOf, itemOf, itemsOf } from './content/item.ts'
export { sharedIn, type Copy } from './content/copies.ts'
export { contentHistory, fullQuery, type ContentHistory, type HistoryQuery } from './content/history.ts'
export { decideTargets, type Decision } from './decide.ts'
export type { FleetRepo, FleetSettings, Histories, Home, Policy } from './fleet.ts'
export { asGateFinding, holdingsOf, judgeBy, type Judge } from './judge.ts'
export { planFixes, type Fixes } from './plan/fixes.ts'
export { hasOpenTie, peersIn, withPeers, type Peers } from './plan/peers.ts'
export { planRepo, type PlanContext, type PlanOptions, type RepoPlan } from './plan/plan.ts'
export { proposeShared, type EachRepo, type Proposal, type Proposed } from './propose/index.ts'
export type { Drift, Target } from './target.ts'
