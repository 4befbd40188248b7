import type { Draft, RepoRule } from '@fleet-drift/core'
import { CONFIG_FILES } from '../config.ts'
import { CONFIG, headerOf } from '../examples.ts'
import { readFamilies, type Family } from '../families.ts'
import { END, type Malformed } from '../header.ts'
import { readSources } from '../sources.ts'

const HEADER = headerOf('Parses classes.')

export const headerMalformed: RepoRule = {
  id: 'lock-step/header-malformed',
  severity: 'error',
  summary: "A lock-step header is one closed block of `//` lines, of which the first states the file's purpose.",
  why: 'A header with no clear start and end cannot be compared with those of its peers, so their drift would go unseen.',
  breaks: 'The header cannot be compared with those of its ports.',
  fix: 'Mend the block by hand: `// BEGIN LOCK-STEP HEADER`, the purpose, the references, `// END LOCK-STEP HEADER`. A missing purpose is only a warning.',
  example: {
    bad: { ...CONFIG, 'rust/class.rs': HEADER, 'go/class.go': HEADER.replace(`// ${END}\n`, '') },
    good: { 'go/class.go': HEADER },
  },
  needs: CONFIG_FILES,
  async check(repo): Promise<Draft[]> {
    const [sources, families] = await Promise.all([repo.once(readSources), repo.once(readFamilies)])
    return [
      ...[...sources.values()].flatMap(({ file, malformed }) => (malformed ? [describe(file, malformed)] : [])),
      ...families.flatMap(withoutPurpose),
    ]
  },
}

function describe(file: string, { line, problem, fix }: Malformed): Draft {
  return {
    file,
    line,
    subject: `header:${file}`,
    saw: `a header that ${problem}`,
    wanted: 'one closed block of // lines that opens with a purpose',
    message: `The lock-step header ${problem}.`,
    fix,
  }
}

/** Only the model is judged: the others follow it. */
function withoutPurpose({ model: { file, header, links } }: Family): Draft[] {
  const line = header.line + 1
  if (/[\p{L}\p{N}]/u.test(header.lines[0] ?? '') && !links.some(link => link.line === line)) return []
  const fix = 'Say what the file is for on the first line of the header.'
  return [{ ...describe(file, { line, problem: "does not open with the file's purpose", fix }), severity: 'warning' }]
}
