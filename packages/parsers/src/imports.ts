// Finds what a JavaScript or TypeScript file imports. Module lexers refuse JSX and pass over `require`, so this one
// only tells code from comments, strings and regular expressions, and gets back on track at the end of a line.
import { decode, lineFinder, type Summary } from '@fleet-drift/core'

export interface Import {
  specifier: string
  line: number
  /** `resolve` is `require.resolve`, and `url` is `new URL('./x', import.meta.url)`. */
  kind: 'import' | 'require' | 'resolve' | 'type' | 'url'
}

const STOP = /["'`/]/g
const STOP_IN_TEMPLATE = /["'`/{}]/g
const LOOK_BACK = 40
const INTRODUCTION = /(?:^|[^\w$.])(?:(from|import)|(import|require|require\.resolve|new URL) ?\() ?$/
const OPENS_REGEX = /(?:^|[(,=:[!&|?{;+*%~^-]|=>|\b(?:return|typeof|case|of|in)) ?$/

/** Ends at a string, which it captures, or at a comment, past which only the lexer can see. */
const MAYBE_IMPORT = /(?:from|import|require|resolve|URL)[\s(]*(?=["'`]([^"'`\n]{1,400})|\/[/*])/g

/** What a module imports, as JSON. */
export const IMPORTS: Summary = {
  name: 'imports',
  of: bytes => JSON.stringify(parseImports(decode(bytes).text)),
  withoutLines: json => json.replace(/"line":\d+/g, ''),
}

/** A line for each specifier that a module may import, and for some that it does not. It costs far less than the above. */
export const SPECIFIERS: Summary = {
  name: 'specifiers',
  of(bytes) {
    // One byte a character spares the decoding, and only a specifier that is not ASCII needs more.
    const text = bytes[0]! > 0xfd || bytes[0] === 0 || bytes[1] === 0 ? decode(bytes).text : bytes.toString('latin1')
    const found = specifiersIn(text)
    return /[\x80-\xff]/.test(found) ? specifiersIn(decode(bytes).text) : found
  },
}

function specifiersIn(text: string): string {
  const found: string[] = []
  MAYBE_IMPORT.lastIndex = 0
  for (let match = MAYBE_IMPORT.exec(text); match; match = MAYBE_IMPORT.exec(text)) {
    if (match[1] === undefined)
      return parseImports(text)
        .map(({ specifier }) => specifier)
        .join('\n')
    found.push(match[1])
  }
  return found.join('\n')
}

export function isModule(path: string): boolean {
  return /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/.test(path)
}

export function parseImports(text: string): Import[] {
  const last = lastSpecifierIn(text)
  const lineAt = lineFinder(text.slice(0, last))
  const imports: Import[] = []
  /** For each `${` that is open, the braces that are open inside it. */
  const templates: number[] = []
  let noRegexBefore = 0
  let code = ''
  // Imports mostly stand at the top, and nothing past the last one needs telling apart.
  for (let at = 0; at <= last;) {
    const stop = templates.length > 0 ? STOP_IN_TEMPLATE : STOP
    stop.lastIndex = at
    if (!stop.test(text)) break
    const start = stop.lastIndex - 1
    const char = text[start]!
    code += text.slice(at, start)
    at = start + 1
    if (char === '/' && (text[at] === '/' || text[at] === '*')) {
      at = text[at] === '/' ? endOf(text, '\n', at) - 1 : endOf(text, '*/', at + 1)
      continue
    }
    if (char === '/') {
      const end = start >= noRegexBefore && OPENS_REGEX.test(tailOf(code)) ? closing(text, at, '/') : undefined
      if (end !== undefined && text[end] === '/') at = end + 1
      else noRegexBefore = end ?? noRegexBefore
    } else if (char === '{') templates[templates.length - 1]!++
    else if (char === '}' && templates.at(-1)! > 0) templates[templates.length - 1]!--
    else {
      if (char === '}') templates.pop()
      const end = closing(text, at, char === '}' ? '`' : char)
      const kind = char !== '}' && text[end] === char ? kindOf(code, text.slice(end + 1, end + LOOK_BACK)) : undefined
      if (kind) imports.push({ specifier: text.slice(at, end), line: lineAt(start), kind })
      if (text[end] === '{') templates.push(0)
      at = end + 1
    }
    code = ';'
    if (text[at - 1] !== '{' && at > start + 1) code = ')'
  }
  return imports
}

function lastSpecifierIn(text: string): number {
  let last = 0
  for (MAYBE_IMPORT.lastIndex = 0; MAYBE_IMPORT.test(text);) {
    last = MAYBE_IMPORT.lastIndex
    if (text[last] === '/') return text.length
  }
  return last
}

function endOf(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from)
  return (at < 0 ? text.length : at) + mark.length
}

/** Where a string or a regular expression stops: at its quote, at the `{` of a `${`, or at the end of the line. */
function closing(text: string, from: number, quote: string): number {
  let inClass = false
  for (let at = from; at < text.length; at++) {
    const char = text[at]
    if (char === '\\') at++
    else if (char === quote && !inClass) return at
    else if (quote === '`' ? char === '{' && text[at - 1] === '$' && text[at - 2] !== '\\' : char === '\n') return at
    else if (quote === '/' && (char === '[' || char === ']')) inClass = char === '['
  }
  return text.length
}

function tailOf(code: string): string {
  return code.trimEnd().slice(-LOOK_BACK).replace(/\s+/g, ' ')
}

/** `code` is what stands between the string and the one before it, without comments. */
function kindOf(code: string, after: string): Import['kind'] | undefined {
  if (!code.includes('from') && !code.includes('import') && !code.includes('require') && !code.includes('URL'))
    return undefined
  const [, keyword, callee] = INTRODUCTION.exec(tailOf(code)) ?? []
  if (callee === 'new URL') return /^\s*,\s*import\.meta\.url/.test(after) ? 'url' : undefined
  if (callee === 'import' && /\btypeof import ?\( ?$/.test(tailOf(code))) return 'type'
  if (callee) return /^\s*[,)]/.test(after) ? (callee.replace('require.', '') as Import['kind']) : undefined
  if (keyword !== 'from') return keyword ? 'import' : undefined
  if (!code.includes('type')) return /\b(?:import|export)\b/.test(code) ? 'import' : undefined
  const last = [...code.matchAll(/\b(?:import|export)\b(\s+type\b(?!\s+from\b))?/g)].at(-1)
  return last && (last[1] || namesOnlyTypes(code.slice(last.index)) ? 'type' : 'import')
}

/** `import { type A, type B } from`. */
function namesOnlyTypes(statement: string): boolean {
  const names = /^\w+\s*\{([^}]*)\}/
    .exec(statement)?.[1]
    ?.split(',')
    .filter(name => name.trim() !== '')
  return !!names?.length && names.every(name => /^\s*type\s+(?!as\b)[\w$]/.test(name))
}
