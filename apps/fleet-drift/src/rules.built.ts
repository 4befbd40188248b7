// Every rule's description without its code, so that a cached run loads no checker.
import type { Rule } from '@fleet-drift/core'
import { GROUPS } from './rule-groups.ts'

const groups = await Promise.all([...GROUPS.values()].map(load => load()))

export const RULES: Rule[] = JSON.parse(JSON.stringify(groups.flatMap(({ rules }) => rules)))
