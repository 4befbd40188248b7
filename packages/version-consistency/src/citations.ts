import { eachLine, type Field, type Line } from '@fleet-drift/core'

/** A version, tag or commit that a comment cites. */
export interface Citation {
  /** `owner/repo`, in lower case. */
  upstream: string
  ref: Field
  /** `anchored` is a permalink to a line, which may be another line at another version. */
  form: 'text' | 'link' | 'anchored'
}

const SOURCE_FILE =
  /\.(?:[cm]?[jt]sx?|c|cc|cpp|cxx|h|hh|hpp|m|mm|rs|go|zig|java|kt|swift|cs|py|rb|php|lua|sh|bash|cmake|mk|sql|toml|ya?ml)$/
const MARKER = /(?:^\s*(?:\/\/[/!]?|\/\*+|\*|#+|--)|\s(?:\/\/|\/\*|#))\s*Upstream(?: pin)?:/
const COMMENT_LINE = /^\s*(?:\/\/|\/?\*|#|--)/
const CITED = /([\w.-]{1,100}\/[\w.-]{1,100})\s{0,4}(?:@|→|->)\s{0,4}(\w(?:[\w./+-]{0,100}\w)?)/dg
const PERMALINK =
  /https:\/\/[\w.-]+\/([\w.-]+\/[\w.-]+)\/(?:-\/)?(?:blob|tree|commit|releases\/tag)\/(\w(?:[\w.+-]*\w)?)(\S*)/dg
const MAX_LINE = 2000

/** Docs show citations as examples, so only source files count. */
export function mayCite(path: string): boolean {
  return SOURCE_FILE.test(path)
}

/** What follows `Upstream:` on its line, and the permalinks in the rest of that paragraph of the comment. */
export function readCitations(text: string): Citation[] {
  const citations: Citation[] = []
  let inParagraph = false
  let openString: string | undefined
  for (const line of eachLine(text)) {
    if (line.text.length > MAX_LINE) continue
    const isComment = openString === undefined && COMMENT_LINE.test(line.text)
    const marker = openString === undefined && line.text.includes('Upstream') ? MARKER.exec(line.text) : null
    if (marker && !endsInString(line.text.slice(0, marker.index))) {
      citations.push(...citationsOn(line, CITED, marker.index))
      inParagraph = true
    } else inParagraph &&= isComment && /\w/.test(line.text)
    if (inParagraph) citations.push(...citationsOn(line, PERMALINK, marker?.index ?? 0))
    if (!isComment) openString = stringOpenAfter(line.text, openString)
  }
  return citations
}

function citationsOn({ text, start, line }: Line, pattern: RegExp, from: number): Citation[] {
  return [...text.matchAll(pattern)]
    .filter(match => match.index >= from)
    .map(match => {
      const [first, last] = match.indices![2]!
      const form = pattern === CITED ? 'text' : /#L\d/.test(match[3]!) ? 'anchored' : 'link'
      return {
        upstream: match[1]!.toLowerCase(),
        ref: { text: match[2]!, start: start + first, end: start + last, line },
        form,
      }
    })
}

const ONE_LINE_STRING = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|`[^`]*`/g

function endsInString(code: string): boolean {
  return /['"`]/.test(code.replace(ONE_LINE_STRING, ''))
}

/** Follows the strings that can span lines: backticks and triple quotes. */
function stringOpenAfter(code: string, open: string | undefined): string | undefined {
  const tokens = /\\.|"""|'''|["'`]|\/\//g
  for (let token = tokens.exec(code); token; token = tokens.exec(code)) {
    if (open !== undefined) open = token[0] === open ? undefined : open
    else if (token[0] === '//') break
    else if (token[0][0] !== '\\') open = token[0]
  }
  return open === '"' || open === "'" ? undefined : open
}
