// One line for each rule.
export { headerMalformed } from './header-malformed.ts'
export { headerMismatch } from './header-mismatch.ts'
export { headerMissing } from './header-missing.ts'
export { lineRange } from './line-range.ts'
export { refMissing } from './ref-missing.ts'
export { unknownLanguage } from './unknown-language.ts'
