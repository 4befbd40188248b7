// Rules read only a snapshot, so their cases can be held in memory.
import { applyEdits, compareText, decode, overlay, Repo, toFinding } from '@fleet-drift/core'
import type { RepoRule, Settings, Snapshot } from '@fleet-drift/core'
import { bytesOf, Special, type Files } from './files.ts'

export function snapshotOf(files: Files): Snapshot {
  const present = new Map(Object.entries(files).filter(([, content]) => content !== null))
  const entries = [...present].map(([file, content]) => {
    const mode = content instanceof Special ? content.mode : '100644'
    return [file, mode === '160000' ? { mode, id: (content as Special).text } : { mode }] as const
  })
  return { entries: new Map(entries), read: async file => bytesOf(present.get(file)!) }
}

export const repoOf = (files: Files, settings?: Settings) => new Repo(snapshotOf(files), settings)

/** What the rules find, by file and line. A file that they could not read fails the test. */
export async function findingsOf(rules: readonly RepoRule[], input: Files | Repo, settings?: Settings) {
  const repo = input instanceof Repo ? input : repoOf(input, settings)
  const found = await Promise.all(
    rules.map(async rule =>
      (await rule.check(repo)).map(draft => ({
        ...draft,
        rule: rule.id,
        severity: draft.severity ?? rule.severity,
        breaks: toFinding(draft, rule, '', rule.severity).breaks,
        fixable: draft.fixable ?? draft.edits !== undefined,
      })),
    ),
  )
  if (repo.faults.size > 0) throw new Error(`Unreadable: ${JSON.stringify([...repo.faults.values()])}`)
  return found.flat().sort((a, b) => compareText(a.file, b.file) || a.line - b.line || compareText(a.rule, b.rule))
}

/** The codes of the guards that objected to a finding or a change. */
export function codesOf({ reasons = [] }: { reasons?: { code: string }[] }): string[] {
  return reasons.map(({ code }) => code)
}

/** Applies every fix. Gives the new text of each file that changed, and what the rules find afterwards. */
export async function fixed(rules: readonly RepoRule[], files: Files, settings?: Settings) {
  const snapshot = snapshotOf(files)
  const edits = (await findingsOf(rules, files, settings)).flatMap(({ fixable, edits }) => (fixable ? edits! : []))
  const edited = await applyEdits(snapshot, edits)
  return {
    texts: Object.fromEntries(edited.map(({ file, after }) => [file, after ? decode(after.bytes).text : null])),
    left: await findingsOf(rules, new Repo(overlay(snapshot, edited), settings)),
  }
}
