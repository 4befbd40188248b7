import { addNew, type Field } from '@fleet-drift/core'
import { toolSubject, type FoundPin } from './reader.ts'

type Variable = readonly [name: string, value: Field]

const DIGEST = /\b[\da-f]{64,128}\b|\bsha(?:256|384|512)-[\w+/]{40}/
const DIGEST_NAME = /_(?:SHA\d*|CHECKSUMS?|HASH|DIGEST|SUM)(?:_|$)/
const COMMIT_NAME = /(?:^|_)(?:GIT|GITHUB|COMMIT)_/
const MAX_STEPS = 8

/**
 * Reads the `<TOOL>_VERSION` variables of a file. Whether the repo has such a tool is settled later.
 * @param uses The commands, `FROM` lines and steps of the file, each as one text.
 */
export function variablePins(variables: readonly Variable[], uses: () => string[]): FoundPin[] {
  const versions = variables.filter(([name, { text }]) => name.endsWith('_VERSION') && /^v?\d[\w.+-]*$/.test(text))
  if (versions.length === 0) return []
  const guarded = guardedNames(variables, uses())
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
    if (guarded.has(name) || guarded.has(`${tool}_`))
      pin.stuck = 'a digest in the file belongs to that version, and has to move with it'
    return pin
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
  for (const use of [...uses, ...variables.map(([, { text }]) => text)]) {
    const names = new Set(wordsOf(use))
    for (let step = 0, fresh = [...names]; step < MAX_STEPS && fresh.length > 0; step++)
      fresh = fresh.flatMap(name => inputs.get(name) ?? []).filter(name => addNew(names, name))
    if (DIGEST.test(use) || [...names].some(name => digests.has(name))) for (const name of names) guarded.add(name)
  }
  return guarded
}
