import type { Draft } from '../finding.ts'
import type { Fault } from '../repo.ts'
import type { Rule } from '../rule.ts'

export const unreadable: Rule = {
  id: 'input/unreadable',
  severity: 'error',
  summary: 'Every file that a rule needs can be read and parsed, within the limits.',
  why: "What could not be checked must not pass as clean. The other files are still checked. A second YAML document is read only where the file's tool takes one. An empty workflow or Dockerfile is a warning.",
  breaks: 'What it holds is not checked.',
  fix: 'Mend the file at the line that the finding names. If it is broken on purpose, move it under a `fixtures` folder, or list it under `ignore`.',
  example: {
    bad: { '.tool-versions': 'zig\n' },
    good: { '.tool-versions': 'zig 0.15.2\n' },
  },
}

export function unreadableFinding({ file, line, problem, fix }: Fault, isAdvisory: boolean): Draft {
  return {
    severity: isAdvisory ? 'warning' : undefined,
    file,
    line,
    subject: `path:${file}`,
    saw: problem,
    wanted: 'a file that can be read',
    message: `${file}:${line} cannot be read: ${problem}.`,
    fix: fix ?? 'Mend the file at that line, or list it under `ignore` in the config.',
  }
}
