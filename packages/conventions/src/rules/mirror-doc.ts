import { UserError, type Draft, type RepoRule } from '@fleet-drift/core'

const config = 'mirrors:\n  docs:\n    - { source: "lib/{name}.js", doc: "docs/{name}.md" }\n'

export const mirrorDoc: RepoRule = {
  id: 'convention/mirror-doc',
  severity: 'error',
  summary: 'Every source named under `mirrors.docs` has its doc, and every doc has its source.',
  why: 'A module that is added or renamed without its page leaves the docs incomplete, or describing something that is gone.',
  breaks: "This breaks a rule of the repo's own config.",
  fix: 'Write the missing doc, or rename or delete the one whose source is gone.',
  allowlist: 'mirror-docs-allowlist.yml',
  example: {
    bad: { '.config/fleet-drift.yaml': config, 'lib/http.js': 'export {}\n' },
    good: { 'docs/http.md': '# http\n' },
  },
  async check(repo) {
    const pairs = repo.settings.mirrors?.docs?.map(pair => ({ source: template(pair.source), doc: template(pair.doc) }))
    if (!pairs?.length) return []
    return repo.files.flatMap(file => {
      const sources = pairs.flatMap(({ source, doc }) => counterpart(file, doc, source))
      if (sources.length > 0) return sources.some(path => repo.exists(path)) ? [] : [orphan(file, sources[0]!)]
      const docs = new Set(pairs.flatMap(({ source, doc }) => counterpart(file, source, doc)))
      return [...docs].filter(doc => !repo.exists(doc) && !repo.ignores(doc)).map(doc => undocumented(file, doc))
    })
  },
}

/** The text around each `{name}`. */
function template(pattern: string): string[] {
  const pieces = pattern.replace(/^\.\//, '').split('{name}')
  if (pieces.length > 1) return pieces
  throw new UserError(`"${pattern}" under mirrors.docs has no {name}. Put {name} where a source and its doc agree.`)
}

/** The path that `to` gives for the name that `file` has under `from`, if it has one. */
function counterpart(file: string, from: string[], to: string[]): string[] {
  if (!file.startsWith(from[0]!)) return []
  const length = (file.length - from.join('').length) / (from.length - 1)
  const name = file.slice(from[0]!.length, from[0]!.length + length)
  return length > 0 && from.join(name) === file ? [to.join(name)] : []
}

function undocumented(file: string, doc: string): Draft {
  return {
    file,
    line: 1,
    subject: `path:${file}`,
    saw: 'no doc',
    wanted: doc,
    message: `${file} must have a mirrored doc, but ${doc} does not exist.`,
    fix: `Write ${doc}.`,
    allowKeys: { path: [file, doc], kind: ['missing-doc'] },
  }
}

function orphan(file: string, source: string): Draft {
  // Existing allowlists name a doc from its package's `docs` folder.
  const fromDocs = file.slice(file.indexOf('/docs/') + 1)
  return {
    file,
    line: 1,
    subject: `path:${file}`,
    saw: 'no source',
    wanted: source,
    message: `${file} must mirror a source, but ${source} does not exist.`,
    fix: 'Rename the doc after its source, or delete it.',
    allowKeys: { path: [...new Set([file, fromDocs])], kind: ['orphan-doc'] },
  }
}
