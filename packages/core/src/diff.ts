import { structuredPatch } from 'diff'
import type { EditedFile, FileState } from './edit.ts'
import { decode, isBinary } from './encoding.ts'
import { withLf } from './position.ts'
import { MODE } from './snapshot.ts'

// A diff costs the product of the length and the number of changed lines.
const MAX_CHANGED_LINES = 2000

/** The hunks of a unified diff. Line ends are not compared. */
export function diffText(before: string, after: string, context: number = 2): string {
  const patch = structuredPatch('', '', withLf(before), withLf(after), '', '', {
    context,
    maxEditLength: MAX_CHANGED_LINES,
  })
  if (!patch) return `@@ more than ${MAX_CHANGED_LINES} lines differ @@`
  const range = (start: number, length: number): string => `${length === 0 ? start - 1 : start},${length}`
  return patch.hunks
    .flatMap(hunk => [
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines,
    ])
    .join('\n')
}

/** A diff for people to read, with a header for each file. */
export function diffFiles(files: readonly EditedFile[]): string {
  return files
    .flatMap(({ file, before, after }) => [
      ...(before && after && before.mode !== after.mode ? [`old mode ${before.mode}`, `new mode ${after.mode}`] : []),
      `--- ${before ? `a/${file}` : '/dev/null'}`,
      `+++ ${after ? `b/${file}` : '/dev/null'}`,
      [before, after].some(state => state && isBinary(state.bytes))
        ? 'Binary files differ'
        : diffText(shown(before), shown(after)),
    ])
    .filter(part => part !== '')
    .join('\n')
}

function shown(state: FileState | undefined): string {
  if (!state) return ''
  return state.mode === MODE.gitlink ? `Subproject commit ${state.bytes.toString()}\n` : decode(state.bytes).text
}
