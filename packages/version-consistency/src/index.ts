import { exportsOf, type Guard, type RepoRule } from '@fleet-drift/core'
import * as ownGuards from './guards.ts'
import * as all from './rules/all.ts'

export const rules: RepoRule[] = exportsOf(all)

export const guards: Guard[] = exportsOf(ownGuards)
