// The peer dependencies that a lockfile records.
import { childPath, folderOf, nameOf, Unreadable } from '@fleet-drift/core'
import { at, entriesAt, parseYaml, textAt, type Node } from '@fleet-drift/parsers'
import { LOCKFILES } from '@fleet-drift/workspace'

export interface PeerDependency {
  name: string
  peer: string
  range: string
  /** The version that the peer resolves to there, where the lockfile says. */
  found?: string
}

/** Empty for a lockfile that is broken, and for Bun's and Yarn 1's. */
export function peerDependenciesIn(file: string, text: string): PeerDependency[] {
  const manager = LOCKFILES.get(nameOf(file))
  try {
    if (manager === 'npm') return inNpm(text)
    if (manager === 'pnpm') return inPnpm(parseYaml(lastDocument(text)))
    return manager === 'yarn' && text.includes('__metadata:') ? inYarn(parseYaml(text)) : []
  } catch (error) {
    if (error instanceof Unreadable || error instanceof SyntaxError) return []
    throw error
  }
}

/** Later versions of pnpm lock themselves in a first document. */
function lastDocument(text: string): string {
  return text.split(/^---\r?$/m).findLast(part => part.trim() !== '') ?? ''
}

function inNpm(text: string): PeerDependency[] {
  type Entry = { version?: string; peerDependencies?: Record<string, string> } | null
  const packages: Record<string, Entry> = JSON.parse(text)?.packages ?? {}
  const resolve = (from: string, name: string): string | undefined =>
    packages[childPath(from, `node_modules/${name}`)]?.version ??
    (from === '' ? undefined : resolve(folderOf(from), name))
  return Object.entries(packages)
    .filter(([path]) => path.includes('node_modules/'))
    .flatMap(([path, entry]) =>
      Object.entries(entry?.peerDependencies ?? {}).map(([peer, range]) => ({
        name: path.split('node_modules/').at(-1)!,
        peer,
        range: String(range),
        found: resolve(path, peer)?.toString(),
      })),
    )
}

/** From version 9 on, the ranges stand under `packages`, and what they resolve to under `snapshots`. */
function inPnpm(root: Node): PeerDependency[] {
  return entriesAt(at(root, 'snapshots') ?? at(root, 'packages')).flatMap(([key, entry]) => {
    const id = key.replace(/\(.*/, '')
    const name = /^\/?((?:@[^/]+\/)?[^/@]+)/.exec(id)?.[1] ?? id
    return entriesAt(at(root, 'packages', id) ?? entry, 'peerDependencies').map(([peer, range]) => ({
      name,
      peer,
      range: textAt(range) ?? '*',
      found: /^\d[^(_]*/.exec(
        textAt(entry, 'dependencies', peer) ?? textAt(entry, 'optionalDependencies', peer) ?? '',
      )?.[0],
    }))
  })
}

/** Yarn leaves a peer to whoever depends on the package, so each of those is one use. */
function inYarn(root: Node): PeerDependency[] {
  const entries = new Map(
    entriesAt(root).flatMap(([key, entry]) => key.split(', ').map(descriptor => [descriptor, entry] as const)),
  )
  const resolve = (user: Node, name: string): Node | undefined => {
    const range = textAt(user, 'dependencies', name)
    return entries.get(`${name}@${range}`) ?? entries.get(`${name}@npm:${range}`)
  }
  return entriesAt(root).flatMap(([, user]) =>
    entriesAt(user, 'dependencies').flatMap(([name]) =>
      entriesAt(resolve(user, name), 'peerDependencies').map(([peer, range]) => {
        const found = textAt(resolve(user, peer), 'version')
        return { name, peer, range: textAt(range) ?? '*', found: found?.endsWith('use.local') ? undefined : found }
      }),
    ),
  )
}
