import { lineFinder, plural, type Draft, type RepoRule } from '@fleet-drift/core'
import { CONFIG_FILES } from '../config.ts'
import { CONFIG } from '../examples.ts'
import { readLinks } from '../sources.ts'

export const lineRange: RepoRule = {
  id: 'lock-step/line-range',
  severity: 'warning',
  summary: 'The lines that a lock-step comment names lie inside their file.',
  why: 'A range past the end shows that the peer was cut or split since the comment was written, so the code that it meant is somewhere else.',
  fix: 'Find the code in the peer and correct the range by hand, or name the file alone.',
  example: {
    bad: {
      ...CONFIG,
      'go/parser.go': 'package parser\n\nfunc parse() {}\n',
      'rust/parser.rs': '// Lock-step with Go: parser.go:40-52\n',
    },
    good: { 'rust/parser.rs': '// Lock-step with Go: parser.go:3\n' },
  },
  needs: CONFIG_FILES,
  async check(repo): Promise<Draft[]> {
    const lengths = new Map<string, Promise<number | undefined>>()
    const drafts = (await readLinks(repo)).map(async ({ file, line, path, range, target }): Promise<Draft[]> => {
      if (range === undefined || target?.kind !== 'file') return []
      if (!lengths.has(target.path)) lengths.set(target.path, target.text().then(countLines))
      const length = await lengths.get(target.path)
      if (length === undefined || range.split(/\D/).every(end => Number(end) <= length)) return []
      return [
        {
          file,
          line,
          subject: `path:${path}`,
          saw: range,
          wanted: `at most ${length}`,
          message: `The reference names ${path}:${range}, but ${target.path} has only ${plural(length, 'line')}.`,
          fix: `Correct the range to where the code now is in ${target.path}.`,
          related: [{ file: target.path, line: Math.max(1, length) }],
        },
      ]
    })
    return (await Promise.all(drafts)).flat()
  },
}

function countLines(text: string | undefined): number | undefined {
  if (text === undefined) return undefined
  return text === '' ? 0 : lineFinder(text)(text.length - 1)
}
