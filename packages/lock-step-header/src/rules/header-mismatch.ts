import { diffText, splice, type Draft, type RepoRule } from '@fleet-drift/core'
import { CONFIG_FILES } from '../config.ts'
import { CONFIG, headerOf } from '../examples.ts'
import { readFamilies, type Family } from '../families.ts'
import { END } from '../header.ts'
import type { Source } from '../sources.ts'

export const headerMismatch: RepoRule = {
  id: 'lock-step/header-mismatch',
  severity: 'error',
  summary: 'Every file that a lock-step header names carries the same header, byte for byte.',
  why: 'The header states what a file is for in each of its ports. When one copy changes alone, the ports no longer agree on their job, or on who their peers are.',
  breaks: 'The files are declared to be in lock-step, and are not.',
  fix: '`fleet-drift check --fix` copies the canonical header: that of the file named by `Lock-step from`, else of the one that no header lists. If the change was meant, make it in that file first. Where no file is canonical, choose by hand.',
  example: {
    bad: {
      ...CONFIG,
      'rust/class.rs': headerOf('Parses classes and methods.'),
      'go/class.go': headerOf('Parses classes.'),
    },
    good: { 'go/class.go': headerOf('Parses classes and methods.') },
  },
  needs: CONFIG_FILES,
  check: async repo =>
    (await repo.once(readFamilies)).flatMap(family => family.ports.flatMap(port => compare(port, family))),
}

function compare({ file, header, inSubmodule }: Source, { model, canonical }: Family): Draft[] {
  if (!header) return []
  // With the closing marker, a header that is only shorter also has a first line that differs.
  const [own, wanted] = [header, model.header].map(({ lines }) => [...lines, `// ${END}`]) as [string[], string[]]
  const at = own.findIndex((line, index) => line !== wanted[index])
  if (at < 0) return []
  const source = { file: model.file, line: model.header.line + 1 + at }
  const fixable = canonical && !inSubmodule
  const copy = model.header.lines.map(line => line + header.lineEnd).join('')
  const other = canonical ? `the canonical ${source.file}:${source.line}` : `its peer ${source.file}:${source.line}`
  return [
    {
      file,
      line: header.line + 1 + at,
      subject: `header:${model.file}`,
      saw: own[at]!,
      wanted: wanted[at]!,
      message: `The lock-step header has "${own[at]}" where ${other} has "${wanted[at]}".`,
      fix: fixable
        ? `Run \`fleet-drift check --fix\` to copy the header of ${model.file}.`
        : canonical
          ? `Copy the header of ${model.file} into the submodule's file.`
          : 'Make the headers the same, and name the canonical file in them with `Lock-step from`.',
      related: [source],
      diff: diffText(asText(header.lines), asText(model.header.lines)),
      ...(fixable && { edits: [splice(file, header, copy)] }),
    },
  ]
}

function asText(lines: string[]): string {
  return lines.map(line => `${line}\n`).join('')
}
