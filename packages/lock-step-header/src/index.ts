import type { RepoRule } from '@fleet-drift/core'
import { headerMalformed } from './rules/header-malformed.ts'
import { headerMismatch } from './rules/header-mismatch.ts'
import { headerMissing } from './rules/header-missing.ts'
import { lineRange } from './rules/line-range.ts'
import { refMissing } from './rules/ref-missing.ts'
import { unknownLanguage } from './rules/unknown-language.ts'

export const rules: RepoRule[] = [
  refMissing,
  unknownLanguage,
  lineRange,
  headerMismatch,
  headerMissing,
  headerMalformed,
]
