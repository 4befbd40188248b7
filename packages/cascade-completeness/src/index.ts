import type { RepoRule } from '@fleet-drift/core'
import { deadPattern } from './rules/dead-pattern.ts'
import { partialInput } from './rules/partial-input.ts'
import { triggerGap } from './rules/trigger-gap.ts'
import { turboInput } from './rules/turbo-input.ts'
import { uncoveredInput } from './rules/uncovered-input.ts'
import { undeclaredSibling } from './rules/undeclared-sibling.ts'
import { versionBump } from './rules/version-bump.ts'

export const rules: RepoRule[] = [
  uncoveredInput,
  partialInput,
  deadPattern,
  triggerGap,
  turboInput,
  undeclaredSibling,
  versionBump,
]
