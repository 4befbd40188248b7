// The names that one file offers to another: a module's exports, a script's functions, a Makefile's targets.
import { nameOf } from '@fleet-drift/core'

const DEFINITIONS = [
  /^export\s+(?:declare\s+)?(?:async\s+|abstract\s+)?(?:function\*?|const|let|var|class|type|interface|enum)\s+([\w$]+)/gm,
  /^(?:module\.)?exports\.([\w$]+)\s*=/gm,
  /^(?:function\s+)?([A-Za-z_][\w-]*)\s*\(\)\s*\{/gm,
  /^(?:def|class)\s+([A-Za-z]\w*)\s*[(:]/gm,
]
const EXPORT_LIST = /^(?:export\s+(?:type\s+)?|module\.exports\s*=\s*)\{([^}]{0,5000})\}/gm
const MAKE_TARGET = /^([A-Za-z][\w-]*)\s*:(?!=)/gm
const MODULE = /\.[cm]?[jt]sx?$/

export function definitionsIn(file: string, text: string): Set<string> {
  const isMakefile = /^Makefile|\.mk$/.test(nameOf(file))
  // In a module, a function that is not exported is its own affair.
  const patterns = isMakefile ? [MAKE_TARGET] : MODULE.test(file) ? DEFINITIONS.slice(0, 2) : DEFINITIONS.slice(2)
  const names = patterns.flatMap(pattern => [...text.matchAll(pattern)].map(([, name]) => name!))
  const listed = [...text.matchAll(EXPORT_LIST)].flatMap(([, list]) => list!.split(','))
  return new Set([...names, ...listed.flatMap(entry => /([\w$]+)\s*(?::.*)?$/s.exec(entry.trim())?.[1] ?? [])])
}

/** The names that a file does not offer. One that passes on all of another's exports may offer any. */
export function undefinedIn(file: string, text: string, names: readonly string[]): string[] {
  if (names.length === 0 || /^export\s+\*\s+from/m.test(text)) return []
  const defined = definitionsIn(file, text)
  return names.filter(name => !defined.has(name))
}

export function wordsIn(lines: readonly string[]): Set<string> {
  const text = lines.join('\n')
  return new Set([...(text.match(/[\w$]+/g) ?? []), ...(text.match(/\w+(?:-\w+)+/g) ?? [])])
}
