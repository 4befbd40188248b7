import {
  applyEdits,
  clash,
  getOrInsert,
  type Edit,
  type EditedFile,
  type Finding,
  type Snapshot,
} from '@fleet-drift/core'

/** The findings that one round of `--fix` ends, and what that makes of the files. */
export interface Fixes {
  findings: Finding[]
  files: EditedFile[]
}

/** Makes the edits of a repo's own findings. One whose edits clash with an earlier one's waits for the next round. */
export async function planFixes(snapshot: Snapshot, findings: readonly Finding[]): Promise<Fixes> {
  const taken = new Map<string, Edit[]>()
  const chosen = findings.filter(({ rule, edits }) => {
    if (!edits || rule.startsWith('fleet/')) return false
    if (edits.some(edit => taken.get(edit.file)?.some(other => clash(edit, other)))) return false
    for (const edit of edits) getOrInsert(taken, edit.file, () => []).push(edit)
    return true
  })
  return { findings: chosen, files: await applyEdits(snapshot, [...taken.values()].flat()) }
}
