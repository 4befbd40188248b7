import type { CommentLine } from './comments.ts'

/** `Lock-step with Go: parser.go:10-20` */
export interface Reference {
  line: number
  /** `with` names a peer, `from` the canonical file. */
  kind: 'with' | 'from'
  language: string
  path: string
  /** As written, such as `10-20`. */
  range?: string
}

const REFERENCE =
  /\bLock-step (with|from) ([A-Za-z][\w+#. -]{0,30}):[ \t]{1,8}`?([^\s:,;#`'"]{1,1024})(?::(\d{1,9}(?:[-–]\d{1,9})?))?/g
const FENCE = /^(?:```|~~~)/
const ANOTHER_COMMENT = /(?:\/\/[/!]?|\/\*+|#|<!--) ?$/

export function referencesIn(comments: readonly CommentLine[]): Reference[] {
  return withoutExamples(comments).flatMap(({ text, line }) => {
    if (!text.includes('Lock-step ')) return []
    const isQuoted = quoteTracker(text)
    return [...text.matchAll(REFERENCE)].flatMap((match): Reference[] => {
      const [, kind, language = '', written = '', range] = match
      const path = written.replace(/[.)\]!?]{1,4}$/, '')
      const isExample =
        isQuoted(match.index) || ANOTHER_COMMENT.test(text.slice(Math.max(0, match.index - 6), match.index))
      return isExample || !isPath(path) ? [] : [{ line, kind: kind as Reference['kind'], language, path, range }]
    })
  })
}

/** Leaves out the fenced code of doc comments. A fence that its run of comment lines never closes hides nothing. */
export function withoutExamples(comments: readonly CommentLine[]): CommentLine[] {
  const kept: CommentLine[] = []
  let fenceAt: number | undefined
  for (const comment of comments) {
    if (comment.line !== (kept.at(-1)?.line ?? 0) + 1) fenceAt = undefined
    kept.push(comment)
    if (!FENCE.test(comment.text)) continue
    if (fenceAt === undefined) fenceAt = kept.length - 1
    else [kept.length, fenceAt] = [fenceAt, undefined]
  }
  return kept
}

/** Not prose, and not a placeholder such as `<path>.go`. */
function isPath(text: string): boolean {
  return /[./]/.test(text) && !/[<>*{}…]|\.\.\.|^\(|^(?:e\.g|i\.e|[\d.]+)$/.test(text)
}

/** Says whether an offset lies between quotes. Offsets must be asked in rising order. */
function quoteTracker(text: string): (offset: number) => boolean {
  let open: string | undefined
  let at = 0
  return offset => {
    for (; at < offset; at++) {
      if (text[at] === open) open = undefined
      else if (text[at] === '`' || text[at] === '"') open ??= text[at]
    }
    return open !== undefined || text[offset - 1] === "'"
  }
}
