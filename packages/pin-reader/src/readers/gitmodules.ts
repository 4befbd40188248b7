import { isCommit, joinPath, nameOf, remoteId, type Field, type Line } from '@fleet-drift/core'
import { captured, parseGitmodules, subField, type SubmoduleSection } from '@fleet-drift/parsers'
import { readDigest } from '../digest.ts'
import { parseVersion } from '../versions/version.ts'
import type { FoundPin, Reader } from './reader.ts'
import { upstreamOf } from './upstream.ts'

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
      field !== undefined && parseVersion(field.text)?.text === parseVersion(stated.version!.text)?.text,
  )
  return [{ ...pin, ...stated, ...(mentions.length > 0 && { mentions }) }]
}

/** `# <name>-<version>`, then perhaps ` sha256:<hex>` or a remark in brackets. */
function readComment(comment: Line, names: readonly string[]): Partial<FoundPin> | undefined {
  const match = /^\s*#\s*(\w\S{0,200})(?:\s+(sha\d+:\w+))?\s*(?:[([].*)?$/d.exec(comment.text)
  if (!match) return undefined
  const word = captured(comment, match, 1)!
  const dash = dashBeforeVersion(word, names)
  if (dash < 0) return undefined
  const version = subField(word, dash + 1)
  const found: Partial<FoundPin> = { name: word.text.slice(0, dash), version, value: version.text, line: comment.line }
  const digest = match[2] && readDigest(captured(comment, match, 2)!, 'archive')
  if (digest) found.digests = [digest]
  else if (match[2]) found.stuck = 'its digest is in a form that cannot be replaced'
  return found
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
