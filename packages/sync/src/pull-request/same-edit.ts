import { decode, type Change, type EditedFile } from '@fleet-drift/core'

/**
 * A file in which both changes make the same edit to the same line, as when both bump one cache version. Git merges the
 * two without a conflict, and the second then bumps nothing.
 */
export function sharedEdit(change: Change, other: Change): string | undefined {
  const others = new Map(other.files.map(edited => [edited.file, edited]))
  return change.files.find(edited => others.has(edited.file) && overlap(edited, others.get(edited.file)!))?.file
}

function overlap(one: EditedFile, other: EditedFile): boolean {
  const [old, a, b] = [one.before, one.after, other.after].map(state => state && decode(state.bytes).text.split('\n'))
  if (!old || a?.length !== old.length || b?.length !== old.length) return false
  return old.some((line, at) => a[at] !== line && a[at] === b[at])
}
