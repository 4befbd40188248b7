// The flags, operands and variables of a Dockerfile's instructions.
import { concat, known, unknown, type Value } from '@fleet-drift/evaluator'
import type { Instruction } from '@fleet-drift/parsers'

export function flagsOf({ words }: Instruction): string[] {
  const end = words.findIndex(word => !word.text.startsWith('--'))
  return words.slice(0, end < 0 ? undefined : end).map(word => word.text)
}

export function bodyOf(instruction: Instruction): string {
  return flagsOf(instruction).reduce((text, flag) => text.slice(flag.length).trimStart(), instruction.text)
}

export function jsonFormOf(instruction: Instruction): string[] | undefined {
  try {
    const body = bodyOf(instruction)
    return body[0] === '[' ? (JSON.parse(body) as unknown[]).map(String) : undefined
  } catch {
    // Docker falls back to the shell form too.
    return undefined
  }
}

export function operandsOf(instruction: Instruction): string[] {
  return (
    jsonFormOf(instruction) ??
    instruction.words.slice(flagsOf(instruction).length).map(word => word.text.replace(/["']/g, ''))
  )
}

export function substitute(text: string, variables: Map<string, Value>): Value {
  const pieces = text.split(/(\$\w+|\$\{[^${}]*\})/).map((piece, place) => {
    if (place % 2 === 0) return known(piece)
    const [, name = '', fallback] = /^\$\{?(\w+)(?::?-(.*))?\}$|^\$/s.exec(piece.endsWith('}') ? piece : `${piece}}`)!
    return variables.get(name) ?? (fallback === undefined ? unknown() : known(fallback))
  })
  return concat(pieces)
}

export function define(
  instruction: Instruction,
  variables: Map<string, Value>,
  given?: Map<string, Value>,
  globals?: Map<string, Value>,
): void {
  const words = operandsOf(instruction)
  const isOldForm = instruction.keyword === 'ENV' && !words[0]?.includes('=')
  for (const word of isOldForm ? [`${words[0]}=${words.slice(1).join(' ')}`] : words) {
    const [name = '', ...rest] = word.split('=')
    const value = given?.get(name) ?? (rest.length > 0 ? substitute(rest.join('='), variables) : globals?.get(name))
    if (value) variables.set(name, value)
  }
}
