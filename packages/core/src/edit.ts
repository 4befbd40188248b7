import { getOrInsert } from './collections.ts'
import { decode, encode } from './encoding.ts'
import { UserError } from './errors.ts'
import { isSafePath } from './paths.ts'
import type { Span } from './position.ts'
import { MODE, type Entry, type Mode, type Snapshot } from './snapshot.ts'

/** Replaces a span, which must still hold `was`, with `text`. */
export interface Splice extends Span {
  kind: 'splice'
  file: string
  was: string
  text: string
  /** Set where the span is a pin's version or commit: what that pin must say when the file is read again. */
  pin?: { subject: string; version?: string; commit?: string }
}

/** A fix is plain data, so that it can be cached, shown, checked and then applied anywhere. */
export type Edit =
  | Splice
  | { kind: 'write'; file: string; mode: Mode; base64: string }
  | { kind: 'delete'; file: string }
  | { kind: 'gitlink'; file: string; commit: string }

/** For a link, `bytes` is its target; for a gitlink, its commit as text. */
export interface FileState {
  mode: Mode
  bytes: Buffer
}

/** One file before and after a set of edits. A missing side means that the file is absent. */
export interface EditedFile {
  file: string
  before?: FileState
  after?: FileState
}

export function splice(file: string, at: Span & { text: string }, text: string): Splice {
  return { kind: 'splice', file, start: at.start, end: at.end, was: at.text, text }
}

/** Whether two edits cannot both be made. The same edit twice is made once. */
export function clash(a: Edit, b: Edit): boolean {
  if (a.file !== b.file) return false
  if (a.kind !== 'splice' || b.kind !== 'splice') return JSON.stringify(a) !== JSON.stringify(b)
  if (a.start === b.start) return a.end !== b.end || a.text !== b.text
  return a.start < b.end && b.start < a.end
}

/** Works out what the edits make of each file, and writes nothing. Files that stay the same are left out. */
export async function applyEdits(snapshot: Snapshot, edits: readonly Edit[]): Promise<EditedFile[]> {
  const byFile = new Map<string, Edit[]>()
  for (const edit of edits) {
    if (!isSafePath(edit.file)) {
      throw new UserError(`Refused to edit "${edit.file}": a path must stay inside the repo and out of .git.`)
    }
    getOrInsert(byFile, edit.file, () => []).push(edit)
  }
  const files = await Promise.all(
    [...byFile.keys()].sort().map(async (file): Promise<EditedFile> => {
      const before = await stateOf(snapshot, file)
      return { file, before, after: applyToFile(before, byFile.get(file)!) }
    }),
  )
  return files.filter(({ before, after }) =>
    before && after ? before.mode !== after.mode || !before.bytes.equals(after.bytes) : before !== after,
  )
}

/** The snapshot as it would be with the files edited. */
export function overlay(snapshot: Snapshot, files: readonly EditedFile[]): Snapshot {
  const entries = new Map<string, Entry>(snapshot.entries)
  const contents = new Map<string, Buffer>()
  for (const { file, after } of files) {
    if (!after) entries.delete(file)
    else if (after.mode === MODE.gitlink) entries.set(file, { mode: after.mode, id: after.bytes.toString() })
    else {
      entries.set(file, { mode: after.mode })
      contents.set(file, after.bytes)
    }
  }
  return {
    entries,
    read: async path => contents.get(path) ?? snapshot.read(path),
    stream: snapshot.stream?.bind(snapshot),
    ignored: snapshot.ignored?.bind(snapshot),
    submodule: snapshot.submodule?.bind(snapshot),
  }
}

async function stateOf(snapshot: Snapshot, file: string): Promise<FileState | undefined> {
  const entry = snapshot.entries.get(file)
  if (!entry) return undefined
  return { mode: entry.mode, bytes: entry.mode === MODE.gitlink ? Buffer.from(entry.id!) : await snapshot.read(file) }
}

function applyToFile(before: FileState | undefined, edits: Edit[]): FileState | undefined {
  const first = edits[0]!
  const splices = edits.filter(edit => edit.kind === 'splice').sort((a, b) => a.start - b.start)
  const ordered = splices.length === edits.length ? splices : edits
  if (ordered.some((edit, index) => index > 0 && clash(ordered[index - 1]!, edit))) {
    throw new UserError(`Two edits of ${first.file} contradict each other. Make the change by hand.`)
  }
  if (first.kind === 'delete') return undefined
  if (first.kind === 'gitlink') return { mode: MODE.gitlink, bytes: Buffer.from(first.commit) }
  if (first.kind === 'write') return { mode: first.mode, bytes: Buffer.from(first.base64, 'base64') }

  const stale = new UserError(`${first.file} changed since it was read, so it was left alone. Run the command again.`)
  if (before?.mode !== MODE.file && before?.mode !== MODE.executable) throw stale
  const decoded = decode(before.bytes)
  let text = ''
  let done = 0
  splices.forEach((edit, index) => {
    if (edit.start === splices[index - 1]?.start) return
    if (decoded.text.slice(edit.start, edit.end) !== edit.was) throw stale
    text += decoded.text.slice(done, edit.start) + edit.text
    done = edit.end
  })
  return { mode: before.mode, bytes: encode(text + decoded.text.slice(done), decoded) }
}
