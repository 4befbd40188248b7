// What JavaScript and TypeScript read: a script's imports, and the sources that a compiler is given.
import { childPath, folderOf, isOwn, isTest, isWithin, LOCKFILES, memoize, type Repo } from '@fleet-drift/core'
import type { Disk, Location } from '@fleet-drift/evaluator'
import { readPackages, splitSpecifier } from '@fleet-drift/workspace'
import { linked, type Build, type Module } from './build.ts'
import { isModule, parseImports, type Import } from './imports.ts'
import { nearestFile } from './nearest.ts'
import { probe, resolveImport } from './resolve.ts'
import { pathsOf } from './tsconfig.ts'

const SOURCE_FOLDERS = ['src', 'app', 'pages']
const NOT_SOURCE =
  /^(?:scripts|examples?|bench\w*|performance|templates?|public|docs|dist|vendor)\/|(?:^|\/)\.|^[^/]*\.config\./

/** A package from a registry leads to the lockfile. */
type Link = Import & { path: string; isInstalled?: true }

interface Walk {
  chain: Location[]
  /** A compiler also reads what is imported for its types alone. */
  types?: boolean
  /** A container holds only what was copied into it. */
  disk?: Disk
  /** Files in this folder are followed, but stand for themselves in no finding. */
  within?: string
}

/** Returns the modules that this build had not met before. */
export async function followImports(
  build: Build,
  files: readonly string[],
  { chain, types, disk, within }: Walk,
): Promise<Module[]> {
  const linksOf = await build.repo.once(moduleLinks)
  const levels: Module[][] = []
  let level = files.map(file => ({ file, chain }))
  while (level.length > 0) {
    const fresh = level.filter(({ file }) => build.isNew('module', file, String(types)))
    levels.push(fresh)
    const links = await Promise.all(fresh.map(({ file }) => linksOf(file)))
    level = fresh.flatMap(({ file, chain: before }, index) =>
      links[index]!.flatMap(({ path, line, kind, isInstalled }) => {
        if ((kind === 'type' && !types) || disk?.holds(path) === false) return []
        const next = linked(before, file, line)
        if (isInstalled) build.guess(path, next)
        else if (within === undefined || !isWithin(path, within))
          build.read(path, build.repo.isFolder(path) ? 'sources' : 'import', next)
        else if (!isModule(path)) build.sources.push({ file: path, chain: next })
        return isModule(path) && kind !== 'url' && !build.stopsAt(path) ? [{ file: path, chain: next }] : []
      }),
    )
  }
  return levels.flat()
}

/** What a tool reads when it is started in a folder. A linter reads each file, and not what that imports. */
export async function followSources(
  build: Build,
  folder: string,
  { chain, types }: Walk,
  does: 'compile' | 'test' | 'lint' = 'compile',
): Promise<void> {
  const { repo, packages } = build
  if (!build.isNew('sources', folder, String(types), does)) return
  const hasSourceFolder = repo.isFolder(childPath(folder, 'src'))
  const owner = packages.owning(folder)
  const files = repo.under(folder).filter(path => {
    const inner = folder === '' ? path : path.slice(folder.length + 1)
    if (!isModule(path) || packages.owning(path) !== owner || !isOwn(inner) || NOT_SOURCE.test(inner)) return false
    return isTest(inner)
      ? does === 'test' && /\.(?:test|spec)\./.test(inner)
      : !hasSourceFolder || SOURCE_FOLDERS.some(name => isWithin(inner, name))
  })
  const sources = hasSourceFolder ? childPath(folder, 'src') : undefined
  if (sources)
    build.read(
      sources,
      'sources',
      chain,
      files.filter(file => isWithin(file, sources)),
    )
  for (const file of files) build.sources.push({ file, chain })
  if (does !== 'lint') await followImports(build, files, { chain, types, within: sources })
}

/** Many builds share the same modules, so each is resolved once. */
async function moduleLinks(repo: Repo): Promise<(file: string) => Promise<Link[]>> {
  const packages = await repo.once(readPackages)

  const lockfile = [...LOCKFILES.keys()].find(file => repo.isFile(file))
  const isInstalled = (file: string, { specifier }: Import): boolean => {
    const [name] = splitSpecifier(specifier)
    return !packages.named(name) && packages.rangeFor(packages.owning(file), name) !== undefined
  }
  const pathsAt = memoize((tsconfig: string | undefined) => (tsconfig ? pathsOf(repo, tsconfig) : undefined))
  const pathsIn = memoize((folder: string) => pathsAt(nearestFile(repo, folder, ['tsconfig.json', 'jsconfig.json'])))
  const linksOf = async (file: string): Promise<Link[]> => {
    const real = (repo.isLink(file) ? await repo.realPath(file) : file) ?? file
    const [imports = [], paths] = await Promise.all([repo.parse(real, parseImports), pathsIn(folderOf(real))])
    const mapped = ({ specifier, kind }: Import): string | undefined =>
      specifier[0] === '.' || kind === 'url'
        ? undefined
        : paths
            ?.targetsOf(specifier)
            .map(target => probe(repo, target))
            .find(Boolean)
    return imports.flatMap((found): Link[] => {
      const path = resolveImport(repo, packages, real, found) ?? mapped(found)
      if (path !== undefined) return [{ ...found, path }]
      return lockfile && isInstalled(real, found) ? [{ ...found, path: lockfile, isInstalled: true }] : []
    })
  }
  return memoize(linksOf)
}
