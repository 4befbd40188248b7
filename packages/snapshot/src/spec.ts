import { existsSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { withoutCredentials } from '@fleet-drift/core'
import { isUrl } from './remote.ts'

/** `[name=]source[#ref]`, taken apart. */
export interface RepoSpec {
  name: string
  /** Whether the name was given, and so must not be changed. */
  named: boolean
  /** The source as given, safe to print. */
  source: string
  /** An absolute path, a URL that may hold credentials, or `github:…`. */
  location: string
  ref?: string
  /** The default branch and its commit, when the host's API has already said. */
  head?: { branch: string; commit: string }
}

/** @param from The folder that a relative path starts at. */
export function parseSpec(text: string, from: string): RepoSpec {
  // A folder's name may hold "=" or "#".
  const [, name, source, ref] = existsSync(resolve(from, text))
    ? [text, undefined, text, undefined]
    : /^(?:([^=:/\\#]+(?:\/[^=:/\\#]+)?)=)?(.*?)(?:#([^#]*))?$/s.exec(text)!
  const local = !isUrl(source!) && !source!.startsWith('github:')
  const location = local ? resolve(from, source!) : source!
  const last = local
    ? basename(basename(location) === '.git' ? dirname(location) : location)
    : withoutCredentials(location).replace(/\/$/, '').split(/[/:]/).pop()!
  return {
    name: name ?? last.replace(/\.git$/, ''),
    named: name !== undefined,
    source: withoutCredentials(source!),
    location,
    ref,
  }
}
