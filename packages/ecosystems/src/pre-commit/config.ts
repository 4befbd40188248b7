import { isCommitId, nameOf, remoteId } from '@fleet-drift/core'
import { captured, expectAt, expectKind, fieldOf, parseYaml, scalarAt, textAt, type Node } from '@fleet-drift/parsers'
import { lazyToml, versionPin, type FoundPin, type Reader } from '@fleet-drift/pins'
import { commentAfter } from '../actions/uses.ts'

const shared: Pick<Reader<Node>, 'reads' | 'advisory' | 'read'> = {
  reads: [['`rev`, with its `# frozen:` label', 'hook:<owner>/<repo>']],
  advisory: true,
  read: (root: Node) => (expectAt(expectKind(root, 'map', 'the file'), 'repos', 'list')?.items ?? []).flatMap(hookPin),
}

export const preCommitConfig: Reader<Node> = {
  ...shared,
  files: '.pre-commit-config.yaml',
  examples: [
    {
      file: '.pre-commit-config.yaml',
      text: `# café\nrepos:\n  - repo: https://h.example/a/b\n    rev: ${'1'.repeat(40)}  # frozen: v1.2.0\n  - repo: local\n`,
      pins: 1,
    },
  ],
  matches: path => path.includes('.pre-commit-config.') && /^\.pre-commit-config\.ya?ml$/.test(nameOf(path)),
  syntax: parseYaml,
}

export const prek: Reader<Node> = {
  ...shared,
  files: 'prek.toml',
  examples: [
    {
      file: 'prek.toml',
      text: '# café\n[[repos]]\nrepo = "https://h.example/a/b"\nrev = "v1.2.0"\n[[repos.hooks]]\nid = "b"\n[[repos]]\nrepo = "https://h.example/a/c"\nrev = "1.0.0"\n',
      pins: 2,
    },
  ],
  matches: path => path.endsWith('prek.toml') && nameOf(path) === 'prek.toml',
  syntax: lazyToml,
}

/** `local`, `meta` and `builtin` have no `rev`. */
function hookPin(entry: Node): FoundPin[] {
  const [source, rev] = [textAt(entry, 'repo'), scalarAt(entry, 'rev')]
  if (!source?.includes('/') || !rev) return []
  const [subject, field] = [`hook:${remoteId(source).path}`, fieldOf(rev)]
  if (!isCommitId(rev.value)) return /^[\da-f]{7,}$/.test(rev.value) ? [] : [{ ...versionPin(subject, field), source }]
  const comment = commentAfter(rev)
  const match = comment && /^#\s*(?:frozen:\s*)?([\w/-]*\d[\w.+-]*)\s*(?:#|$)/d.exec(comment.text)
  const label = match ? captured(comment, match, 1) : undefined
  return [
    { subject, value: (label ?? field).text, line: field.line, origin: 'other', version: label, commit: field, source },
  ]
}
