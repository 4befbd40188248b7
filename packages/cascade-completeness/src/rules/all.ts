// One line for each rule.
export { deadPattern } from './dead-pattern.ts'
export { partialInput } from './partial-input.ts'
export { triggerGap } from './trigger-gap.ts'
export { turboInput } from './turbo-input.ts'
export { uncoveredInput } from './uncovered-input.ts'
export { undeclaredSibling } from './undeclared-sibling.ts'
export { versionBump } from './version-bump.ts'
