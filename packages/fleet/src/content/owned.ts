// A finding inside canonical content is for its source to mend. The copies follow the file.
import { groupBy, isContent, type Finding, type Place } from '@fleet-drift/core'
import type { FleetRepo } from '../fleet.ts'
import type { ContentTarget } from '../target.ts'
import { standingOf } from './compare.ts'
import type { Copy } from './copies.ts'
import { textOf } from './diff.ts'
import { contentKey, idOf, type Item } from './item.ts'
import { maskedLines, shapeOf, type Version } from './version.ts'

export type Decided = ReadonlyMap<string, { item: Item; target: ContentTarget }>

/** What a repo's findings owe to the content that it shares. */
export interface Shared {
  /** Whether a finding is the source's. */
  isCopied(finding: Finding): boolean
  /** The finding, as a warning if it is a dead pattern that may be alive in the others that share its workflow. */
  softened(finding: Finding): Finding
}

/** @param common The workflows that most of the fleet shares, as `workflowsOfMost` gives them. */
export function sharedBy(
  repo: FleetRepo,
  decided: Decided,
  contents: ReadonlyMap<string, string>,
  common: readonly string[],
): Shared {
  const byFile = groupBy(
    repo.copies.filter(copy => copy.variant !== undefined && decided.get(idOf(copy))?.target.variant),
    ({ file }) => file,
  )
  const isSources = (copy: Copy & Version, { line }: Place): boolean => {
    const { item, target } = decided.get(idOf(copy))!
    if (!target.named || target.from === repo.name) return false
    if (item.kind !== 'file') return line >= copy.line && line <= (copy.lastLine ?? copy.line)
    if (!item.merge && standingOf(repo.name, copy, item, target).state !== 'forked') return true
    // In a copy with edits of its own, only the lines that the source has too.
    const [own, source] = [
      copy.text ?? textOf(item, contents.get(contentKey(item, shapeOf(copy)))),
      target.text ?? textOf(item, target.content),
    ]
    if (own === undefined || source === undefined) return copy.variant === target.variant
    return maskedLines({ ...target, text: source }).includes(maskedLines({ ...copy, text: own })[line - 1]!)
  }
  return {
    isCopied: finding =>
      !finding.rule.startsWith('input/') &&
      !isContent(finding.subject) &&
      (byFile.get(finding.file) ?? []).some(copy => isSources(copy as Copy & Version, finding)),
    softened(finding) {
      if (finding.rule !== 'cascade/dead-pattern') return finding
      const targets = (byFile.get(finding.file) ?? [])
        .filter(({ subject }) => subject.startsWith('file:'))
        .map(copy => decided.get(idOf(copy))!.target)
      const isCommon = repo.workflows?.some(
        workflow => workflow[0] === finding.file && common.includes(workflow.join(' ')),
      )
      if (targets[0] ? targets[0].named : !isCommon) return finding
      const fix = `${finding.fix} Other repos share this workflow, so this is a warning; \`from\` in \`fleet.files\` sends it to one source.`
      return { ...finding, severity: 'warning', breaks: undefined, fix }
    },
  }
}
