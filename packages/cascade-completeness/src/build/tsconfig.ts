// A tsconfig with all that it extends, and where its `paths` lead.
import { childPath, folderOf, joinPath, Unreadable, type Repo } from '@fleet-drift/core'
import type { Location } from '@fleet-drift/evaluator'
import { at, entriesAt, itemsAt, parseJsonc, textAt, type Node } from '@fleet-drift/parsers'
import { readPackages, splitSpecifier, type Packages } from '@fleet-drift/workspace'
import { linked, type Build } from './build.ts'
import { resolveImport } from './resolve.ts'

const MAX_EXTENDS = 32

/** The `paths` that count for a tsconfig. They are replaced, and never merged. */
export interface Paths {
  /** The file that has them. */
  file: string
  patterns: string[]
  /** The paths of the repo that a specifier stands for, best first. They may lack an ending. */
  targetsOf(specifier: string): string[]
}

export async function followTsconfig(build: Build, file: string, chain: Location[]): Promise<void> {
  const { repo, packages } = build
  if (!repo.isFile(file) || !build.isNew('tsconfig', file)) return
  for (const item of itemsAt(await repo.parse(file, parseJsonc), 'extends')) {
    const base = baseOf(repo, packages, file, textAt(item) ?? '')
    if (base === undefined) continue
    build.read(base, 'import', linked(chain, file, item.line))
    await followTsconfig(build, base, linked(chain, file, item.line))
  }
}

export async function pathsOf(repo: Repo, tsconfig: string): Promise<Paths | undefined> {
  const chain = await withBases(repo, tsconfig)
  const [mapped, based] = ['paths', 'baseUrl'].map(key => chain.find(({ options }) => at(options, key)))
  if (!mapped) return undefined
  const base = based ? joinPath(folderOf(based.file), textAt(based.options, 'baseUrl') ?? '') : folderOf(mapped.file)
  const entries = entriesAt(mapped.options, 'paths')
  // A name beats a pattern, and a longer start beats a shorter one.
  const patterns = entries
    .filter(([pattern]) => pattern.includes('*'))
    .map(([pattern, targets]) => ({ ends: pattern.split('*') as [string, string], targets }))
    .sort((a, b) => b.ends[0].length - a.ends[0].length)
  const filled = (targets: Node | undefined, star: string): string[] =>
    itemsAt(targets).flatMap(target => joinPath(base!, (textAt(target) ?? '').split('*').join(star)) ?? [])
  const targetsOf = (specifier: string): string[] => {
    if (base === undefined) return []
    const named = at(mapped.options, 'paths', specifier)
    if (named) return filled(named, '')
    const best = patterns.find(({ ends }) => specifier.startsWith(ends[0]) && specifier.endsWith(ends[1]))
    return best
      ? filled(best.targets, specifier.slice(best.ends[0].length, specifier.length - best.ends[1].length))
      : []
  }
  return { file: mapped.file, patterns: entries.map(([pattern]) => pattern), targetsOf }
}

/** The one that counts most first. */
async function withBases(repo: Repo, start: string): Promise<{ file: string; options: Node | undefined }[]> {
  const packages = await repo.once(readPackages)
  const chain = []
  for (const waiting = [start]; waiting.length > 0 && chain.length < MAX_EXTENDS;) {
    const file = waiting.pop()!
    const root = await repo.parse(file, parseIfValid)
    chain.push({ file, options: at(root, 'compilerOptions') })
    waiting.push(...itemsAt(root, 'extends').flatMap(item => baseOf(repo, packages, file, textAt(item) ?? '') ?? []))
  }
  return chain
}

function baseOf(repo: Repo, packages: Packages, from: string, specifier: string): string | undefined {
  const [name, subpath] = splitSpecifier(specifier)
  const path =
    specifier[0] === '.' ? joinPath(folderOf(from), specifier) : joinPath(packages.named(name)?.folder ?? '..', subpath)
  const tries = path === undefined ? [] : [path, `${path}.json`, childPath(path, 'tsconfig.json')]
  const exported = resolveImport(repo, packages, from, { specifier, kind: 'require' })
  return [...tries, exported ?? ''].find(one => repo.isFile(one) && one.endsWith('.json'))
}

/** One that is broken maps nothing. The compiler reports it. */
function parseIfValid(text: string): Node | undefined {
  try {
    return parseJsonc(text)
  } catch (error) {
    if (error instanceof Unreadable) return undefined
    throw error
  }
}
