import { createContext, Script, type Context } from 'node:vm'
import { codeOf } from './errors.ts'
import { limits } from './limits.ts'

export interface Match {
  offset: number
  text: string
  /** Where each named group stands, for an expression with the `d` flag. */
  groups?: Record<string, [number, number] | undefined>
}

let runner: { script: Script; context: Context } | undefined

/** Each text's matches, or undefined for a text on which the expression runs past its time limit. */
export function timedSearch(regex: RegExp, texts: readonly string[]): (Match[] | undefined)[] {
  const results: (Match[] | undefined)[] = []
  const work = (): void => {
    while (results.length < texts.length) results.push(matchesIn(texts[results.length]!, regex))
  }
  runner ??= { script: new Script('work()'), context: createContext() }
  // A timer starts a thread, so many texts share one. Only a text that had a whole period to itself is given up.
  while (results.length < texts.length) {
    const first = results.length
    try {
      runner.script.runInContext(Object.assign(runner.context, { work }), { timeout: limits.regexMilliseconds })
    } catch (error) {
      if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT' && !(error instanceof RangeError)) throw error
      if (results.length === first) results.push(undefined)
    }
  }
  return results
}

function matchesIn(text: string, regex: RegExp): Match[] {
  const matches: Match[] = []
  for (const { 0: found, index, indices } of text.matchAll(regex)) {
    // `^\s*x` also takes the blank lines above the x.
    if (index < text.length)
      matches.push({ offset: index + Math.max(0, found.search(/\S/)), text: found.trim(), groups: indices?.groups })
  }
  return matches
}
