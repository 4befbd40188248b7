import { eachLine, remoteId, withoutCredentials, type Field } from '@fleet-drift/core'
import { captured } from '@fleet-drift/parsers'
import { versionPin, type FoundPin, type Reader } from '@fleet-drift/pins'

const EXACT = /^\s*([A-Za-z\d][\w.-]*)\s*(?:\[[^\]]*\])?\s*\(?==\s*(\d[\w.+*!]*)\)?\s*(;.*|#.*|\\|--hash.*)?$/d
const TAGGED =
  /^\s*([A-Za-z\d][\w.-]*)\s*(?:\[[^\]]*\])?\s*@\s*git\+(\S+)@(v?\d+(?:\.\d+)+)(?:#\S*)?(?:\s+(;.*|#.*))?\s*$/d

export function pypiSubject(name: string): string {
  return `pypi:${name.toLowerCase().replace(/[-_.]+/g, '-')}`
}

/** Whether pip-compile or uv wrote a requirements file. It is then a lockfile by another name. */
export function isCompiled(text: string): boolean {
  return /^\s*# via\b|^#.*(?:pip-compile|uv (?:pip compile|export))|--hash=/m.test(text)
}

export const requirements: Reader<FoundPin[]> = {
  files: 'requirements*.txt, *-requirements.txt, requirements/*.txt, requirements*.in',
  reads: [['`==` pins and git tags, unless a tool compiled the file', 'pypi:<normalised name>']],
  examples: [{ file: 'requirements-dev.txt', text: '# café\n-r base.txt\ntidy==2.4.0  # lint\nwire>=1\n', pins: 1 }],
  advisory: true,
  matches: path =>
    path.includes('requirements') &&
    /(?:^|\/)(?:(?:[\w.-]+[-_])?requirements[\w.-]*|requirements\/[\w.-]+)\.(?:txt|in)$/.test(path),
  syntax: text => (isCompiled(text) ? [] : [...eachLine(text)].flatMap(requirementPin)),
  read: pins => pins,
}

/** One requirement, in the form of PEP 508. */
export function requirementPin(field: Field): FoundPin[] {
  if (field.escaped || field.text.length > 1000) return []
  const exact = EXACT.exec(field.text)
  const match = exact ?? TAGGED.exec(field.text)
  if (!match) return []
  const pin = versionPin(pypiSubject(match[1]!), captured(field, match, exact ? 2 : 3)!)
  if (!exact) {
    // A fork need not have the tags of the package, nor of another fork.
    pin.variant = ` from ${remoteId(match[2]!).path}`
    pin.source = withoutCredentials(match[2]!)
  }
  // A pin for one Python or one system differs on purpose.
  if (match.at(-1)?.startsWith(';')) pin.quiet = true
  return [pin]
}
