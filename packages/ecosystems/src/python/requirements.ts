import { eachLine, remoteId, withoutCredentials, type Field } from '@fleet-drift/core'
import { captured } from '@fleet-drift/parsers'
import { versionPin, type FoundPin, type Reader } from '@fleet-drift/pins'

const MAX_LENGTH = 1000
const EXACT = /^\s*([A-Za-z\d][\w.-]*)\s*(?:\[[^\]]*\])?\s*\(?==\s*(\d[\w.+*!]*)\)?\s*(;.*|#.*|--[a-z].*)?$/d
const TAGGED =
  /^\s*([A-Za-z\d][\w.-]*)\s*(?:\[[^\]]*\])?\s*@\s*git\+(\S+)@(v?\d+(?:\.\d+)+)(?:#\S*)?(?:\s+(;.*|#.*))?\s*$/d

export function pypiSubject(name: string): string {
  return `pypi:${name.toLowerCase().replace(/[-_.]+/g, '-')}`
}

/** Whether pip-compile or uv wrote a requirements file. It is then a lockfile by another name. */
export function isCompiled(text: string): boolean {
  return /^\s*# via\b|^#.*\b(?:auto-?)?generated\b.*\b(?:pip-compile|uv)\b|^# {2,}(?:pip-compile|uv (?:pip compile|export))|--hash=/im.test(
    text,
  )
}

export const requirements: Reader<FoundPin[]> = {
  files: 'requirements*.txt, *-requirements.txt, requirements/*.txt, requirements*.in',
  reads: [['`==` pins and git tags, unless a tool compiled the file', 'pypi:<normalised name>']],
  examples: [{ file: 'requirements-dev.txt', text: '# café\n-r base.txt\ntidy==2.4.0  # lint\nwire>=1\n', pins: 1 }],
  advisory: true,
  matches: path =>
    path.includes('requirements') &&
    /(?:^|\/)(?:(?:[\w.-]+[-_])?requirements[\w.-]*|requirements\/[\w.-]+)\.(?:txt|in)$/.test(path),
  syntax: text => (isCompiled(text) ? [] : logicalLines(text).flatMap(requirementPin)),
  read: pins => pins,
}

/** A line that ends in a backslash goes on in the next. Spaces stand in for the backslash, so that no offset moves. */
function logicalLines(text: string): Field[] {
  const lines: Field[] = []
  let goesOn = false
  for (const line of eachLine(text)) {
    const last = lines.at(-1)!
    // A pin's line is where its version stands.
    const hasVersion = goesOn && last.text.includes('==')
    if (!goesOn) lines.push(line)
    else {
      const joined = last.text.slice(0, -1).padEnd(line.start - last.start) + line.text
      lines[lines.length - 1] = { ...last, text: joined, end: line.end, line: hasVersion ? last.line : line.line }
    }
    goesOn = line.text.endsWith('\\') && !/(?:^|\s)#/.test(line.text) && lines.at(-1)!.text.length < MAX_LENGTH
  }
  return lines
}

/** One requirement, in the form of PEP 508. */
export function requirementPin(field: Field): FoundPin[] {
  if (field.escaped || field.text.length > MAX_LENGTH) return []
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
