import { eachLine, nameOf, type Field, type Line } from '@fleet-drift/core'

export interface Instruction {
  /** In upper case. */
  keyword: string
  line: number
  /** The arguments, with continued lines joined and comments left out. */
  text: string
  /** The arguments split at white space outside quotes, as written. Each knows its own line. */
  words: Field[]
  /** The body of each `<<NAME`, and the line that it starts on. */
  heredocs: { text: string; line: number }[]
}

export function isDockerfile(path: string): boolean {
  const name = nameOf(path)
  return (
    /^(?:Dockerfile|Containerfile)(?:$|[._-])|^dockerfile$|\.[Dd]ockerfile$/.test(name) &&
    !/\.(?:dockerignore|md|[cm]?[jt]sx?|json|snap|patch|j2|tmpl|tpl|template|ejs|hbs|in)$/.test(name)
  )
}

export function parseDockerfile(text: string): Instruction[] {
  const escape = /^(?:#.*\r?\n){0,3}?#[ \t]*escape[ \t]*=[ \t]*`/i.test(text) ? '`' : '\\'
  const instructions: Instruction[] = []
  const lines = eachLine(text)
  const take = (): Line | undefined => lines.next().value
  let parts: Line[] = []
  for (let line = take(); line || parts.length > 0; line = take()) {
    if (line) {
      if (/^\s*(?:#|$)/.test(line.text)) continue
      const trimmed = line.text.trimEnd()
      const continues = trimmed.endsWith(escape)
      parts.push({ ...line, text: continues ? trimmed.slice(0, -1) : trimmed })
      if (continues) continue
    }
    const [keyword, ...words] = parts.flatMap(wordsOf)
    const joined = parts.map(part => part.text).join('')
    parts = []
    if (!keyword) continue
    const instruction: Instruction = {
      keyword: keyword.text.toUpperCase(),
      line: keyword.line,
      text: joined.trim().slice(keyword.text.length).trim(),
      words,
      heredocs: [],
    }
    instructions.push(instruction)
    if (!['RUN', 'COPY', 'ADD'].includes(instruction.keyword)) continue
    for (const word of words) {
      const name = /^\d*<<-?(["']?)([A-Za-z_][\w.-]*)\1$/.exec(word.text)?.[2]
      if (name === undefined) continue
      const body: Line[] = []
      for (let row = take(); row && row.text.trim() !== name; row = take()) body.push(row)
      instruction.heredocs.push({ text: body.map(row => `${row.text}\n`).join(''), line: body[0]?.line ?? word.line })
    }
  }
  return instructions
}

function wordsOf({ text, start, line }: Line): Field[] {
  const words: Field[] = []
  let from = -1
  let quote = ''
  for (let at = 0; at <= text.length; at++) {
    const char = text[at]
    if (char === undefined || (quote === '' && (char === ' ' || char === '\t'))) {
      if (from >= 0) words.push({ text: text.slice(from, at), start: start + from, end: start + at, line })
      from = -1
      continue
    }
    if (from < 0) from = at
    if (char === '\\' && at + 1 < text.length) at++
    else if (char === quote) quote = ''
    else if (quote === '' && (char === '"' || char === "'")) quote = char
  }
  return words
}
