import { exportsOf, type RepoRule } from '@fleet-drift/core'
import * as all from './rules/all.ts'

export const rules: RepoRule[] = exportsOf(all)
