import type { Rule } from '@fleet-drift/core'
import { behind } from './rules/behind.ts'
import { conflict } from './rules/conflict.ts'
import { forked } from './rules/forked.ts'
import { missing } from './rules/missing.ts'

export const rules: Rule[] = [behind, conflict, forked, missing]

export { copiesOf, type Copy } from './content/copies.ts'
export { everyQuestion, recall, type Question, type Recollection } from './content/recall.ts'
export { decide, type Decision } from './decide.ts'
export { holdingsOf, judgeBy, type Judge } from './judge.ts'
export type { Archive, Canon, FleetSettings, Home, Member, Policy } from './member.ts'
export { branchOf, GROUP_BRANCH, keyOf, moveOf, stepsOf, unitsOf, type Unit } from './plan.ts'
export type { Drift, Target } from './target.ts'
