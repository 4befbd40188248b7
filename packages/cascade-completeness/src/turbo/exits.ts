// Which of a package's modules lead out of it. A hash that sees the whole package can miss only what those import, and a
// rough look at every module costs far less than following them.
import { folderOf, getOrInsert, isWithin, joinPath, lazily, memoize, type Matcher, type Repo } from '@fleet-drift/core'
import { isModule } from '@fleet-drift/parsers/imports'
import type { Member } from '@fleet-drift/workspace'
import { memberModules, resolvers, type Scanned } from '../build/graph.ts'

interface Exits {
  scanned: Set<string>
  /** Test data, links and nested members are not looked at, so a step to one may lead anywhere. */
  unscanned: string[]
  /** The modules that may import each path outside. */
  outside: Map<string, string[]>
  /** The modules that may import each stem inside. Few packages need this. */
  inside(): Map<string, string[]>
}

/** Matches the modules of a member from which no chain of imports leads to a path outside it that `matters`. */
export async function leadingNowhere(repo: Repo, member: Member, matters: Matcher): Promise<Matcher> {
  const { scanned, unscanned, outside, inside } = await repo.once(exitFinder)(member)
  const leading = new Set([...unscanned, ...[...outside].flatMap(([path, files]) => (matters(path) ? files : []))])
  for (const file of leading) for (const importer of inside().get(stemOf(file)) ?? []) leading.add(importer)
  return file => scanned.has(file) && !leading.has(file)
}

function exitFinder(repo: Repo): (member: Member) => Promise<Exits> {
  return memoize(async (member: Member) => exitsOf(repo, member, (await repo.once(memberModules)).get(member) ?? []))
}

async function exitsOf(repo: Repo, { folder: home }: Member, modules: readonly Scanned[]): Promise<Exits> {
  const resolverOf = await repo.once(resolvers)
  const scanned = new Set(modules.map(({ file }) => file).filter(file => !repo.isLink(file)))
  const unscanned = repo.under(home).filter(file => isModule(file) && !scanned.has(file))
  const outside = new Map<string, string[]>()
  const named: [path: string, file: string][] = []
  const note = (path: string | undefined, file: string): void => {
    if (path !== undefined && isWithin(path, home)) named.push([path, file])
    else if (path !== undefined) getOrInsert(outside, path, () => []).push(file)
  }
  for (const { file, specifiers } of modules) {
    const folder = folderOf(file)
    const { resolve, pathsFor } = await resolverOf(folder)
    for (const specifier of specifiers) {
      if (specifier[0] !== '.') for (const path of pathsFor(specifier)) note(path, file)
      else if (specifier.includes('..') && !joinPath(folder, specifier)?.startsWith(`${home}/`))
        note(resolve(specifier, 'import')?.path, file)
    }
  }
  const inside = lazily(() => {
    const importers = new Map<string, string[]>()
    const add = (path: string, file: string): unknown => getOrInsert(importers, stemOf(path), () => []).push(file)
    for (const [path, file] of named) add(path, file)
    for (const { file, specifiers } of modules)
      for (const specifier of specifiers) if (specifier[0] === '.') add(joinPath(folderOf(file), specifier) ?? '', file)
    return importers
  })
  return { scanned, outside, unscanned, inside }
}

/** What a file and every specifier for it have in common. */
function stemOf(path: string): string {
  return path
    .replace(/\?.*/s, '')
    .replace(/(?:\.(?:d|[cm]?[jt]sx?))+$/, '')
    .replace(/\/index$/, '')
}
