import { eachLine } from '@fleet-drift/core'

export type Statement =
  | { kind: 'assign'; name: string; operator: string; text: string; conditional: boolean }
  | { kind: 'include'; text: string; line: number; optional: boolean }
  | Rule

export interface Rule {
  kind: 'rule'
  targets: string
  prerequisites: string
  line: number
  conditional: boolean
  recipe: { text: string; line: number; conditional: boolean }[]
}

/** A Makefile's assignments, includes and rules, in order. `define` blocks are passed over. */
export function parseMakefile(text: string): Statement[] {
  const statements: Statement[] = []
  let conditions = 0
  let definitions = 0
  let rule: Rule | undefined
  for (const { row, line } of logicalLines(text)) {
    if (rule && row[0] === '\t') {
      if (definitions === 0) rule.recipe.push({ text: row.slice(1), line, conditional: conditions > 0 })
      continue
    }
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
      rule = undefined
    } else if (/^ifn?(?:eq|def)\b/.test(word)) conditions++
    else if (word === 'endif') conditions = Math.max(0, conditions - 1)
    else if (/^[-s]?include$/.test(word)) {
      statements.push({ kind: 'include', text: code.slice(word.length).trim(), line, optional: word !== 'include' })
      rule = undefined
    } else {
      rule = ruleIn(code, line, conditions > 0)
      if (rule) statements.push(rule)
    }
  }
  return statements
}

function ruleIn(code: string, line: number, conditional: boolean): Rule | undefined {
  // A reference can hold a colon, as `$(A:.c=.o)` does.
  const masked = code.replace(/\$[({][^(){}]*[)}]/g, reference => '$'.repeat(reference.length))
  const [, targets, colons, prerequisites] = /^([^:]*)(::?)([^;]*)/.exec(masked) ?? []
  if (targets === undefined) return undefined
  const start = targets.length + colons!.length
  const end = start + prerequisites!.length
  // `a: X = 1` sets a variable, and `a.o: %.o: %.c` is a kind of rule that is not followed.
  const isPlain = !/[=:]/.test(prerequisites!)
  const recipe = end < code.length ? [{ text: code.slice(end + 1), line, conditional }] : []
  return {
    kind: 'rule',
    targets: code.slice(0, targets.length),
    prerequisites: isPlain ? code.slice(start, end) : '',
    line,
    conditional,
    recipe,
  }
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
