import { eachLine } from '@fleet-drift/core'

export type Statement =
  | { kind: 'assign'; name: string; operator: string; text: string; conditional: boolean }
  | { kind: 'include'; text: string; line: number; optional: boolean }

/** A Makefile's assignments and includes, in order. Recipes and `define` blocks are passed over. */
export function parseMakefile(text: string): Statement[] {
  const statements: Statement[] = []
  let conditions = 0
  let definitions = 0
  let inRule = false
  for (const { row, line } of logicalLines(text)) {
    if (inRule && row[0] === '\t') continue
    const code = row
      .replace(/(?<!\\)#.*/s, '')
      .trim()
      .replace(/^(?:(?:export|override)\s+){1,2}/, '')
    const word = /^\S*/.exec(code)![0]
    const assignment = /^([\w.-]+)\s*(=|:{1,3}=|[?+!]=)/.exec(code)
    if (word === 'define') definitions++
    else if (word === 'endef') definitions = Math.max(0, definitions - 1)
    else if (definitions > 0 || code === '' || word === 'else') continue
    else if (assignment) {
      const [all, name, operator] = assignment
      statements.push({
        kind: 'assign',
        name: name!,
        operator: operator!,
        text: code.slice(all.length).trim(),
        conditional: conditions > 0,
      })
      inRule = false
    } else if (/^ifn?(?:eq|def)\b/.test(word)) conditions++
    else if (word === 'endif') conditions = Math.max(0, conditions - 1)
    else if (/^[-s]?include$/.test(word)) {
      statements.push({ kind: 'include', text: code.slice(word.length).trim(), line, optional: word !== 'include' })
      inRule = false
    } else inRule = code.includes(':')
  }
  return statements
}

function* logicalLines(text: string): Generator<{ row: string; line: number }> {
  let parts: string[] = []
  for (const { text: part, line } of eachLine(`${text}\n\n`)) {
    parts.push(part.replace(/\\$/, ''))
    if (part.endsWith('\\')) continue
    yield { row: parts.join(' '), line: line - parts.length + 1 }
    parts = []
  }
}
