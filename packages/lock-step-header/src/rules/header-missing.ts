import type { Draft, RepoRule } from '@fleet-drift/core'
import { CONFIG_FILES } from '../config.ts'
import { CONFIG, headerOf } from '../examples.ts'
import { readFamilies } from '../families.ts'
import { BEGIN, END } from '../header.ts'

export const headerMissing: RepoRule = {
  id: 'lock-step/header-missing',
  severity: 'error',
  summary: 'Every file that a lock-step header names has a header of its own.',
  why: 'Without the header, nothing tells whoever edits this file that other ports must change with it.',
  breaks: 'The files are declared to be in lock-step, and are not.',
  fix: 'Copy the header in by hand; the finding shows it. Its place depends on the language: below a licence, a shebang or build tags.',
  example: {
    bad: { ...CONFIG, 'rust/class.rs': headerOf('Parses classes.'), 'go/class.go': 'package parser\n' },
    good: { 'go/class.go': `${headerOf('Parses classes.')}\npackage parser\n` },
  },
  needs: CONFIG_FILES,
  async check(repo): Promise<Draft[]> {
    return (await repo.once(readFamilies)).flatMap(({ ports, model }) => {
      const block = [`// ${BEGIN}`, ...model.header.lines, `// ${END}`]
      return ports
        .filter(({ header, malformed }) => !header && !malformed)
        .map(({ file }) => ({
          file,
          line: 1,
          subject: `header:${model.file}`,
          saw: 'no header',
          wanted: `the header of ${model.file}`,
          message: `${file} has no lock-step header, but must share the one at ${model.file}:${model.header.line}.`,
          fix: `Copy the header of ${model.file} to the top of this file.`,
          related: [{ file: model.file, line: model.header.line }],
          diff: [`@@ -0,0 +1,${block.length} @@`, ...block.map(line => `+${line}`)].join('\n'),
        }))
    })
  },
}
