// One line for each rule.
export { bannedPattern } from './banned-pattern.ts'
export { mirrorDir } from './mirror-dir.ts'
export { mirrorDoc } from './mirror-doc.ts'
export { patchFormat } from './patch-format.ts'
