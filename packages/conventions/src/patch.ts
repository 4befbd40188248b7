import { withLf } from '@fleet-drift/core'

export interface Counts {
  old: number
  new: number
}

/** A hunk that `git apply` refuses, or of which it silently drops a part. */
export interface BadHunk {
  line: number
  header: string
  /** Absent when the header is malformed. */
  stated?: Counts
  counted: Counts
  /** The body has no `+` or `-` line. */
  idle: boolean
}

export interface Patch {
  /** The lines above the diff. */
  preamble: string[]
  /** The `---` line of each file's diff. */
  files: number[]
  /** The first hunk that has no `---` and `+++` lines above it. */
  headless?: number
  badHunks: BadHunk[]
}

const HUNK_HEADER = /^@@ -\d+(?:,(\d+))? \+\d+(?:,(\d+))? @@/

/** Reads a unified diff as `git apply` does: by its counts, so that a removed `-- x` is not taken for a file header. */
export function parsePatch(text: string): Patch {
  const rows = withLf(text).split('\n')
  if (rows.at(-1) === '') rows.pop()
  const first = rows.findIndex((row, at) => opensFile(rows, at) || row.startsWith('@@ '))
  const patch: Patch = { preamble: first < 0 ? rows : rows.slice(0, first), files: [], badHunks: [] }
  for (let at = patch.preamble.length; at < rows.length;) {
    if (opensFile(rows, at)) {
      patch.files.push(at + 1)
      at += 2
    } else if (rows[at]!.startsWith('@@ ')) {
      if (patch.files.length === 0) patch.headless ??= at + 1
      at = readHunk(rows, at, patch.badHunks)
    } else at++
  }
  return patch
}

function opensFile(rows: string[], at: number): boolean {
  return rows[at]!.startsWith('--- ') && !!rows[at + 1]?.startsWith('+++ ') && !!rows[at + 2]?.startsWith('@@ ')
}

/** Returns the row after the hunk. */
function readHunk(rows: string[], start: number, bad: BadHunk[]): number {
  const header = HUNK_HEADER.exec(rows[start]!)
  const stated = header ? { old: Number(header[1] ?? 1), new: Number(header[2] ?? 1) } : undefined
  const end = stated && endByCounts(rows, start + 1, stated)
  const rest = endOfBody(rows, end ?? start + 1)
  if (end !== undefined && rows.slice(start + 1, end).some(isChange)) {
    let next = rest
    while (next < rows.length && !opensFile(rows, next) && !rows[next]!.startsWith('@@ ')) next++
    const strandsNextHunk = next > end && !!rows[next]?.startsWith('@@ ')
    if (!strandsNextHunk && !rows.slice(end, rest).some(isChange)) return next
  }
  const body = rows.slice(start + 1, rest)
  while (body.at(-1) === '' && rest === rows.length) body.pop()
  const count = (skipped: string): number => body.filter(row => row[0] !== skipped && row[0] !== '\\').length
  bad.push({
    line: start + 1,
    header: header?.[0] ?? rows[start]!,
    stated,
    counted: { old: count('+'), new: count('-') },
    idle: !body.some(isChange),
  })
  return rest
}

function endByCounts(rows: string[], from: number, stated: Counts): number | undefined {
  const left = { ...stated }
  let at = from
  for (; left.old !== 0 || left.new !== 0; at++) {
    const row = rows[at]
    if (row === undefined || !isBody(row)) return undefined
    if (row[0] !== '+' && row[0] !== '\\') left.old--
    if (row[0] !== '-' && row[0] !== '\\') left.new--
  }
  return rows[at]?.startsWith('\\ ') ? at + 1 : at
}

function endOfBody(rows: string[], from: number): number {
  const isSignature = (at: number): boolean => rows[at] === '-- ' && /^\d/.test(rows[at + 1] ?? '')
  let at = from
  while (at < rows.length && isBody(rows[at]!) && !opensFile(rows, at) && !isSignature(at)) at++
  return at
}

/** Git takes an empty line for a context line that lost its space. */
function isBody(row: string): boolean {
  return row === '' || row[0] === ' ' || isChange(row) || row.startsWith('\\ ')
}

function isChange(row: string): boolean {
  return row[0] === '+' || row[0] === '-'
}
