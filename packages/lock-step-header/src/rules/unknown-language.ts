import { nearest, type Draft, type RepoRule } from '@fleet-drift/core'
import { CONFIG_FILES } from '../config.ts'
import { CONFIG } from '../examples.ts'
import { readLinks, type Link } from '../sources.ts'

export const unknownLanguage: RepoRule = {
  id: 'lock-step/unknown-language',
  severity: 'error',
  summary: 'A lock-step comment names a language that `lock-step-refs.json` lists under `roots`.',
  why: 'A path is looked up in the folders of its language. With an unknown language it cannot be checked, and could go stale unnoticed.',
  breaks: 'The reference cannot be followed.',
  fix: 'Correct the spelling by hand, or add the language and its folders to `roots`.',
  example: {
    bad: { ...CONFIG, 'go/parser.go': 'package parser\n', 'rust/parser.rs': '// Lock-step with Golang: parser.go\n' },
    good: { 'rust/parser.rs': '// Lock-step with Go: parser.go\n' },
  },
  needs: CONFIG_FILES,
  check: async repo => (await readLinks(repo)).filter(link => !link.target).map(describe),
}

function describe({ file, line, language, config }: Link): Draft {
  const known = [...config.roots.keys()]
  const meant = nearest(language, known)
  // Any two short names are within a slip of each other.
  const likely = meant?.[0]?.toLowerCase() === language[0]!.toLowerCase() ? meant : undefined
  const add = `"${language}" to "roots" in ${config.file}.`
  return {
    file,
    line,
    subject: `language:${language}`,
    saw: language,
    wanted: likely ?? (known.join(', ') || 'a listed language'),
    message: `The reference names the language ${language}, but ${config.file} lists ${known.join(', ') || 'none'}.`,
    fix: likely ? `Write ${likely}, or add ${add}` : `Add ${add}`,
    related: [{ file: config.file, line: 1 }],
  }
}
