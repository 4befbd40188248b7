import { addNew, type Field } from '@fleet-drift/core'
import { cautioned, tiedValue, toolSubject, type FoundPin } from '@fleet-drift/pins'

type Variable = readonly [name: string, value: Field]

const DIGEST = /\b[\da-f]{64,128}\b|\bsha(?:256|384|512)-[\w+/]{40}/
const DIGEST_NAME = /_(?:SHA\d*|CHECKSUMS?|HASH|DIGEST|SUM)(?:_|$)/
const COMMIT_NAME = /(?:^|_)(?:GIT|GITHUB|COMMIT)_/
const UPLOAD = /--upload-file|\s-t\s|-x ?(?:put|post)|\b(?:push|publish|upload)\b/
const IN_IMAGE = /^(?:--platform=\S+ )?(?:node|golang|python|rust|ruby):\0/
const INSTALL =
  /\b(?:install|prepare|npx|uvx|go run|npm i)\b.*(?:@|==|--version[= ])["']?v?\0|^setup \S+ \S*(?:version|toolchain): v?\0/
const MAX_LINE = 2000
const MAX_STEPS = 8

/**
 * Reads the `<TOOL>_VERSION` variables of a file. Whether the repo has such a tool is settled later.
 * @param uses The commands, `FROM` lines and steps of the file, each as one text.
 */
export function variablePins(variables: readonly Variable[], uses: () => string[]): FoundPin[] {
  const versions = variables.filter(([name, { text }]) => name.endsWith('_VERSION') && /^v?\d[\w.+-]*$/.test(text))
  if (versions.length === 0) return []
  const texts = [...uses(), ...variables.map(([, { text }]) => text)]
  const guarded = guardedNames(variables, texts)
  return versions.map(([name, version]) => {
    const tool = name.slice(0, -'_VERSION'.length)
    const pin: FoundPin = {
      subject: toolSubject(tool),
      value: version.text,
      line: version.line,
      origin: 'variable',
      version,
      name,
    }
    if (texts.some(text => text.includes(name) && fetches(text, name, tool))) pin.certain = true
    const hasDigest = guarded.has(name) || guarded.has(`${tool}_`)
    return hasDigest ? cautioned(pin, tiedValue, 'a digest in the same file belongs to the old version') : pin
  })
}

/** Whether a variable goes into a download, an install or a setup input that names its tool. */
function fetches(text: string, variable: string, tool: string): boolean {
  const name = tool
    .toLowerCase()
    .replace(/[^a-z\d]/g, '[-_.]?')
    .replace(/^go$/, 'go(?:lang)?')
    .replace(/^node$/, 'node(?:js)?')
  const reference = new RegExp(String.raw`\$[({]{0,2} ?(?:env\.)?${variable.replace(/\W/g, '.')}\b ?[)}]{0,2}`, 'g')
  // The variable's own name would otherwise pass for the tool's.
  const lines = text.replace(reference, '\0').replaceAll('\\\n', ' ').toLowerCase().split('\n')
  const isNamed = (words: string): boolean => new RegExp(`(?<![a-z])${name}(?![a-z])`).test(words)
  return lines.some(line => {
    if (!line.includes('\0') || line.length > MAX_LINE || UPLOAD.test(line)) return false
    const words = line.split(/\s+/).filter(word => word.includes('\0'))
    return (
      words.some(word => isNamed(word) && (word.includes('://') || IN_IMAGE.test(line))) ||
      (INSTALL.test(line) && isNamed(line))
    )
  })
}

/** The variables that flow into one command with a digest; and the prefixes, such as `ZIG_`, of digests named for a tool. */
function guardedNames(variables: readonly Variable[], uses: readonly string[]): Set<string> {
  const wordsOf = (text: string): string[] => text.match(/\w+/g) ?? []
  const inputs = new Map<string, string[]>()
  const digests = new Set<string>()
  for (const [name, { text }] of variables) {
    inputs.set(name, [...(inputs.get(name) ?? []), ...(text.includes('$') ? wordsOf(text) : [])])
    if (DIGEST.test(text) || (DIGEST_NAME.test(name) && !COMMIT_NAME.test(name))) digests.add(name)
  }
  // A download may be checked a step later, where only the name ties the two.
  const guarded = new Set(
    [...digests].flatMap(name => [...name.matchAll(/_/g)].slice(0, 6).map(({ index }) => name.slice(0, index + 1))),
  )
  for (const use of uses) {
    const names = new Set(wordsOf(use))
    for (let step = 0, fresh = [...names]; step < MAX_STEPS && fresh.length > 0; step++)
      fresh = fresh.flatMap(name => inputs.get(name) ?? []).filter(name => addNew(names, name))
    if (DIGEST.test(use) || [...names].some(name => digests.has(name))) for (const name of names) guarded.add(name)
  }
  return guarded
}
