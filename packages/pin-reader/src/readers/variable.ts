import type { Field } from '@fleet-drift/core'
import { toolSubject, type FoundPin } from './reader.ts'

/**
 * Reads the `<TOOL>_VERSION` variables of a file. Whether the repo has such a tool is settled later.
 * @param scripts The file's shell commands, which may hold a digest for the version.
 */
export function variablePins(variables: readonly (readonly [string, Field])[], scripts: () => string[]): FoundPin[] {
  const withDigest = new Set(
    variables.flatMap(([name]) => (/_(?:SHA\d*|CHECKSUMS?|HASH|DIGEST|SUM)(?:_|$)/.test(name) ? prefixesOf(name) : [])),
  )
  let besideDigest: Set<string> | undefined
  return variables.flatMap(([name, version]) => {
    if (!name.endsWith('_VERSION') || !/^v?\d[\w.+-]*$/.test(version.text)) return []
    const tool = name.slice(0, -'_VERSION'.length)
    const pin: FoundPin = {
      subject: toolSubject(tool),
      value: version.text,
      line: version.line,
      origin: 'variable',
      version,
      name,
    }
    besideDigest ??= new Set(
      scripts().flatMap(script => (/\b[\da-f]{64,128}\b/.test(script) ? (script.match(/\w+/g) ?? []) : [])),
    )
    if (withDigest.has(tool) || besideDigest.has(name)) pin.stuck = 'the file also holds a digest for that version'
    return [pin]
  })
}

function prefixesOf(name: string): string[] {
  const words = name.split('_', 6)
  return words.map((_, index) => words.slice(0, index + 1).join('_'))
}
