// From an import's specifier to the path that it reads.
import { childPath, folderOf, joinPath, type Repo } from '@fleet-drift/core'
import type { Member } from '@fleet-drift/workspace'
import { at, entriesAt, textAt, type Node } from '@fleet-drift/parsers'
import type { Import } from '@fleet-drift/parsers/imports'
import { splitSpecifier, type Packages } from '@fleet-drift/workspace'

const ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.json', '.d.ts']

/** A file; or the sources of a sibling, when its `exports` lead to something that is built. */
export function resolveImport(
  repo: Repo,
  packages: Packages,
  from: string,
  { specifier, kind }: Omit<Import, 'line'>,
): string | undefined {
  const bare = specifier.replace(/\?.*/s, '')
  if (kind === 'url') return [joinPath(folderOf(from), bare)].find(path => path !== undefined && repo.isFile(path))
  if (/^\.\.?(?:\/|$)/.test(bare)) return probe(repo, joinPath(folderOf(from), bare))
  const owner = packages.owning(from)
  const inside = (member: Member, targets: (string | undefined)[]): string | undefined =>
    targets
      .map(target => (target === undefined ? undefined : probe(repo, joinPath(member.folder, target))))
      .find(Boolean)
  if (bare[0] === '#') return owner && inside(owner, mapped(at(owner.manifest, 'imports'), bare, kind))
  const [name, subpath] = splitSpecifier(bare)
  const sibling = packages.linked(owner, name)
  if (!sibling) return undefined
  const exports = at(sibling.manifest, 'exports')
  const plain = subpath === '.' ? [textAt(sibling.manifest, 'main') ?? 'index'] : [subpath]
  const targets = exports ? mapped(exports, subpath, kind) : plain
  const sources = sourceFolderOf(repo, sibling.folder) ?? sibling.folder
  return inside(sibling, targets) ?? (targets.length > 0 && sibling !== owner ? sources : undefined)
}

export function sourceFolderOf(repo: Repo, folder: string): string | undefined {
  return [childPath(folder, 'src')].find(path => repo.isFolder(path))
}

/** The file that a path stands for in an import. */
export function probe(repo: Repo, path: string | undefined): string | undefined {
  if (path === undefined || repo.isFile(path)) return path
  // TypeScript has imports name the file that it will write.
  const typed = /\.[cm]?jsx?$/.test(path) ? [path.replace(/js(x?)$/, 'ts$1'), path.replace(/js$/, 'tsx')] : []
  const withEnding = (stem: string): string | undefined => {
    const ending = ENDINGS.find(end => repo.isFile(stem + end))
    return ending && stem + ending
  }
  return (
    typed.find(file => repo.isFile(file)) ??
    withEnding(path) ??
    withEnding(childPath(path, 'index')) ??
    repo.submoduleOf(path)
  )
}

/** The targets of a subpath in an `exports` or `imports` map, best first. */
function mapped(map: Node | undefined, subpath: string, kind: Import['kind']): string[] {
  const entries = entriesAt(map).filter(([key]) => /^[.#]/.test(key))
  if (entries.length === 0) return subpath === '.' ? targetsOf(map, kind) : []
  if (at(map, subpath)) return targetsOf(at(map, subpath), kind)
  const patterns = entries.flatMap(([key, node]) => {
    const [head = '', tail] = key.split('*')
    const fits =
      tail !== undefined && subpath.length >= key.length && subpath.startsWith(head) && subpath.endsWith(tail)
    return fits ? [{ head, key, node, star: subpath.slice(head.length, subpath.length - tail.length) }] : []
  })
  const best = patterns.sort((a, b) => b.head.length - a.head.length || b.key.length - a.key.length)[0]
  return best ? targetsOf(best.node, kind).map(target => target.split('*').join(best.star)) : []
}

function targetsOf(node: Node | undefined, kind: Import['kind']): string[] {
  if (node?.kind === 'list') return node.items.flatMap(item => targetsOf(item, kind))
  if (node?.kind !== 'map') return textAt(node) === undefined ? [] : [textAt(node)!]
  const conditions = [
    'node',
    'default',
    kind === 'require' || kind === 'resolve' ? 'require' : 'import',
    ...(kind === 'type' ? ['types'] : []),
  ]
  return entriesAt(node).flatMap(([condition, value]) => (conditions.includes(condition) ? targetsOf(value, kind) : []))
}
