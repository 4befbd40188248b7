import { decode } from '@fleet-drift/core'

export type Json = Record<string, unknown>

/** Undefined unless it is a JSON object. */
export function parseManifest(bytes: Buffer | undefined): Json | undefined {
  try {
    return asObject(JSON.parse(decode(bytes!).text))
  } catch {
    return undefined
  }
}

export function asObject(value: unknown): Json | undefined {
  return typeof value === 'object' && value !== null && !Array.isArray(value) ? (value as Json) : undefined
}
