import { existsSync } from 'node:fs'
import { basename, dirname, resolve } from 'node:path'
import { causeOf, FlagError, withoutCredentials } from '@fleet-drift/core'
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

/** The spec as a user would write it, without credentials. */
export function specText({ name, named, source, ref }: RepoSpec): string {
  return `${named ? `${name}=` : ''}${source}${ref ? `#${ref}` : ''}`
}

/** `owner/repo`, or a folder with its parent. */
export function qualifiedName({ location }: RepoSpec): string {
  return withoutCredentials(location)
    .replace(/(?:\/?\.git)?\/?$/, '')
    .split(/[/\\:]/)
    .slice(-2)
    .join('/')
}

/** What a report says of a repo that could not be read. */
export function readFailureOf({ source }: Pick<RepoSpec, 'source'>, error: unknown): string {
  const intro = error instanceof FlagError ? '' : `${source === '.' ? 'This repo' : source} could not be read. `
  return withoutCredentials(intro + causeOf(error))
}
