import type { RepoRule } from '@fleet-drift/core'
import { bannedPattern } from './banned-pattern.ts'
import { mirrorDir } from './mirror-dir.ts'
import { mirrorDoc } from './mirror-doc.ts'
import { patchFormat } from './patch-format.ts'

export const rules: RepoRule[] = [patchFormat, mirrorDoc, mirrorDir, bannedPattern]
