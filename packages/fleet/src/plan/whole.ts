// Makes a change of shared content whole: what it newly needs comes along if the fleet shares it, and is named if not.
import { addNew, applyEdits, groupBy, overlay, Repo, uniqueBy, type Reason } from '@fleet-drift/core'
import type { ContentTarget, Part } from '../target.ts'
import { gapsIn } from '../whole/dangling.ts'
import { editsOf } from './edits.ts'
import type { PlanContext, State } from './trial.ts'

export interface Whole {
  /** The parts that were asked for, and then those that come along. */
  parts: Part[]
  /** What is still missing. */
  reasons: Reason[]
}

export async function madeWhole({ canonical }: PlanContext, state: State, asked: readonly Part[]): Promise<Whole> {
  const parts = [...asked]
  const tried = new Set(asked.map(({ finding }) => finding.subject))
  for (;;) {
    const targets = contentByFile(parts)
    const edits = targets.size > 0 ? await editsOf(state.opened, parts, canonical) : undefined
    if (!edits || 'reasons' in edits) return { parts, reasons: [] }
    const files = await applyEdits(state.snapshot, edits)
    const after = new Repo(overlay(state.snapshot, files), state.opened.settings)
    const gaps = await gapsIn({ before: state.opened, after, files }, targets)

    const before = parts.length
    for (const subject of gaps.flatMap(({ subjects }) => subjects)) {
      const part = addNew(tried, subject) ? state.companion(subject) : undefined
      if (part && !('reasons' in (await editsOf(state.opened, [part], canonical))))
        parts.push({ ...part, comesAlong: true })
    }
    if (parts.length === before)
      return {
        parts,
        reasons: uniqueBy(
          gaps.map(({ reason }) => reason),
          ({ message }) => message,
        ),
      }
  }
}

export function contentByFile(parts: readonly Part[]): Map<string, ContentTarget[]> {
  const ofContent = parts.filter(({ target }) => target?.kind === 'content')
  const byFile = groupBy(ofContent, ({ finding }) => finding.file)
  return new Map([...byFile].map(([file, own]) => [file, own.map(({ target }) => target as ContentTarget)]))
}
