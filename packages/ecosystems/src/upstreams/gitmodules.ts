import { isCommit, joinPath, nameOf, remoteId, type Field, type Line } from '@fleet-drift/core'
import { captured, parseGitmodules, subField, type SubmoduleSection } from '@fleet-drift/parsers'
import { readDigest, tagVersion, withUnreadableValue, type FoundPin, type Reader } from '@fleet-drift/pins'
import { upstreamOf } from './subject.ts'

export const gitmodules: Reader<SubmoduleSection[]> = {
  files: '.gitmodules',
  reads: [['the gitlink or `ref`, and a `# <name>-<version>` comment', 'upstream:<owner>/<repo>']],
  examples: [
    {
      file: '.gitmodules',
      text: '# zlib-1.3.1 (café)\n[submodule "z"]\n\tpath = zlib\n\turl = https://h.example/a/zlib\n',
      pins: 1,
    },
  ],
  matches: path => path === '.gitmodules',
  syntax: parseGitmodules,
  read: sections => sections.flatMap(submodulePin),
}

function submodulePin({ line, values, comments }: SubmoduleSection): FoundPin[] {
  const url = values.get('url')?.text
  const path = joinPath('', values.get('path')?.text ?? '')
  if (!url || !path) return []
  const pin: FoundPin = { ...upstreamOf(url), value: '', line, origin: 'gitmodules', path, name: nameOf(path) }
  const ref = values.get('ref')
  if (ref && isCommit(ref.text)) pin.commit = ref
  const names = [nameOf(path), nameOf(remoteId(url).path)].map(name => name.toLowerCase())
  const stated = comments.map(comment => readComment(comment, names)).find(found => found !== undefined)
  if (!stated) return [pin]
  const mentions = [values.get('branch'), pin.commit ? undefined : ref].filter(
    (field): field is Field =>
      field !== undefined && tagVersion(field.text)?.text === tagVersion(stated.version!.text)?.text,
  )
  return [{ ...pin, ...stated, ...(mentions.length > 0 && { mentions }) }]
}

/** `# <name>-<version>`, then perhaps ` sha256:<hex>`, a date and remarks in brackets. */
function readComment(comment: Line, names: readonly string[]): Partial<FoundPin> | undefined {
  const match = /^\s*#\s*(\w\S{0,200})(?:\s+sha\d+:\w+)?\s*(?:[([].*)?$/d.exec(comment.text)
  if (!match) return undefined
  const word = captured(comment, match, 1)!
  const dash = dashBeforeVersion(word, names)
  if (dash < 0) return undefined
  const version = subField(word, dash + 1)
  const found: Partial<FoundPin> = { name: word.text.slice(0, dash), version, value: version.text, line: comment.line }
  const dated = /\s+\(\d{4}-\d\d-\d\d\)/d.exec(comment.text)
  if (dated) found.labelDate = captured(comment, dated, 0)
  const hashed = /\bsha\d+:\w+/d.exec(comment.text)
  if (!hashed) return found
  const digest = readDigest(captured(comment, hashed, 0)!, 'archive')
  return digest ? { ...found, digests: [digest] } : withUnreadableValue(found, 'its digest')
}

/** Names hold dashes and digits too, so the submodule's own name is tried first. */
function dashBeforeVersion({ text }: Field, names: readonly string[]): number {
  for (const name of names) {
    const rest = text.toLowerCase().startsWith(`${name}-`) ? text.slice(name.length + 1) : ''
    if (/^v?\d+(?![a-z])|\/.*\d/i.test(rest)) return name.length
  }
  const dotted = text.search(/-v?\d+[._]\d|-v\d+$/i)
  if (dotted > 0) return dotted
  const named = names.find(name => text.toLowerCase().startsWith(`${name}-`))
  return named !== undefined && /\d/.test(text.slice(named.length)) ? named.length : -1
}
