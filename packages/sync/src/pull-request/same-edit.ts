import { decode, type Change, type EditedFile } from '@fleet-drift/core'
import { code } from './body.ts'

export function doubtAboutSameEdit(change: Change, other: Change): string | undefined {
  const file = sharedEdit(change, other)
  return file && `${code(other.branch)} makes the same edit to ${code(file)}. Merge that first, and run sync again.`
}

/**
 * A file in which both changes make the same edit to the same line, as when both bump one cache version. Git merges the
 * two without a conflict, and the second then bumps nothing.
 */
export function sharedEdit(change: Change, other: Change): string | undefined {
  const others = new Map(other.files.map(edited => [edited.file, edited]))
  // Two changes may well bring the same shared file.
  const isCopy = ({ file }: EditedFile): boolean =>
    [change, other].every(({ subjects }) => subjects.includes(`file:${file}`))
  return change.files.find(
    edited => others.has(edited.file) && !isCopy(edited) && overlap(edited, others.get(edited.file)!),
  )?.file
}

function overlap(one: EditedFile, other: EditedFile): boolean {
  const [old, a, b] = [one.before, one.after, other.after].map(state => state && decode(state.bytes).text.split('\n'))
  if (!old || a?.length !== old.length || b?.length !== old.length) return false
  return old.some((line, at) => a[at] !== line && a[at] === b[at])
}
