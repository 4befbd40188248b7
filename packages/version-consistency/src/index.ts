import type { RepoRule } from '@fleet-drift/core'
import { actionLabel } from './rules/action-label.ts'
import { actionMismatch } from './rules/action-mismatch.ts'
import { actionUnpinned } from './rules/action-unpinned.ts'
import { catalogMissing } from './rules/catalog-missing.ts'
import { citation } from './rules/citation.ts'
import { dependencyMismatch } from './rules/dependency-mismatch.ts'
import { forkPin } from './rules/fork-pin.ts'
import { submoduleComment } from './rules/submodule-comment.ts'
import { toolMismatch } from './rules/tool-mismatch.ts'
import { upstreamCommit } from './rules/upstream-commit.ts'
import { upstreamVersion } from './rules/upstream-version.ts'
import { workspaceMismatch } from './rules/workspace-mismatch.ts'

export const rules: RepoRule[] = [
  upstreamVersion,
  upstreamCommit,
  submoduleComment,
  citation,
  forkPin,
  toolMismatch,
  dependencyMismatch,
  workspaceMismatch,
  catalogMissing,
  actionMismatch,
  actionLabel,
  actionUnpinned,
]
