// What JavaScript and TypeScript read: a script's imports, and the sources and tsconfig that a compiler is given.
import {
  childPath,
  folderOf,
  isOwn,
  isTest,
  isWithin,
  joinPath,
  LOCKFILES,
  memoize,
  nameOf,
  type Repo,
} from '@fleet-drift/core'
import type { Disk, Location } from '@fleet-drift/evaluator'
import { itemsAt, parseJsonc, textAt } from '@fleet-drift/parsers'
import { readPackages, splitSpecifier } from '@fleet-drift/workspace'
import type { Build } from './build.ts'
import { isModule, parseImports, type Import } from './imports.ts'
import { resolveImport } from './resolve.ts'

/** A longer chain shows its start and its last link. */
const MAX_SHOWN_LINKS = 8
const SOURCE_FOLDERS = ['src', 'app', 'pages']
const NOT_SOURCE =
  /^(?:scripts|examples?|bench\w*|performance|templates?|public|docs|dist|vendor)\/|(?:^|\/)\.|^[^/]*\.config\./

/** A package from a registry leads to the lockfile. */
type Link = Import & { path: string; isInstalled?: true }

export interface Module {
  file: string
  /** How it was reached. */
  chain: Location[]
}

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
        const next = [...before.slice(0, MAX_SHOWN_LINKS), { file, line }]
        if (isInstalled) build.guess(path, next)
        else if (within === undefined || !isWithin(path, within))
          build.read(path, build.repo.isFolder(path) ? 'sources' : 'import', next)
        return isModule(path) && kind !== 'url' && !build.stopsAt(path) ? [{ file: path, chain: next }] : []
      }),
    )
  }
  return levels.flat()
}

/** What a compiler or a test runner reads when it is started in a folder. */
export async function followSources(
  build: Build,
  folder: string,
  { chain, types }: Walk,
  withTests: boolean = false,
): Promise<void> {
  const { repo, packages } = build
  if (!build.isNew('sources', folder, String(types), String(withTests))) return
  const hasSourceFolder = repo.isFolder(childPath(folder, 'src'))
  const owner = packages.owning(folder)
  const files = repo.under(folder).filter(path => {
    const inner = folder === '' ? path : path.slice(folder.length + 1)
    if (!isModule(path) || packages.owning(path) !== owner || !isOwn(inner) || NOT_SOURCE.test(inner)) return false
    return isTest(inner)
      ? withTests && /\.(?:test|spec)\./.test(inner)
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
  await followImports(build, files, { chain, types, within: sources })
}

export async function followTsconfig(build: Build, file: string, chain: Location[]): Promise<void> {
  const { repo, packages } = build
  const pending = [{ file, chain }]
  for (const { file: config, chain: before } of pending) {
    if (!repo.isFile(config) || !build.isNew('tsconfig', config)) continue
    for (const item of itemsAt(await repo.parse(config, parseJsonc), 'extends')) {
      const specifier = textAt(item) ?? ''
      const [name, subpath] = splitSpecifier(specifier)
      const base =
        specifier[0] === '.'
          ? joinPath(folderOf(config), specifier)
          : joinPath(packages.named(name)?.folder ?? '..', subpath)
      const exported = resolveImport(repo, packages, config, { specifier, kind: 'require' })
      const tries = base === undefined ? [] : [base, `${base}.json`, childPath(base, 'tsconfig.json')]
      const path = [...tries, exported ?? ''].find(one => repo.isFile(one) && nameOf(one).endsWith('.json'))
      if (path === undefined) continue
      const next = [...before.slice(0, MAX_SHOWN_LINKS), { file: config, line: item.line }]
      build.read(path, 'import', next)
      pending.push({ file: path, chain: next })
    }
  }
}

/** Many builds share the same modules, so each is resolved once. */
async function moduleLinks(repo: Repo): Promise<(file: string) => Promise<Link[]>> {
  const packages = await repo.once(readPackages)

  const lockfile = [...LOCKFILES.keys()].find(file => repo.isFile(file))
  const isInstalled = (file: string, { specifier }: Import): boolean => {
    const [name] = splitSpecifier(specifier)
    return !packages.named(name) && packages.rangeFor(packages.owning(file), name) !== undefined
  }
  const linksOf = async (file: string): Promise<Link[]> => {
    const real = (repo.isLink(file) ? await repo.realPath(file) : file) ?? file
    return ((await repo.parse(real, parseImports)) ?? []).flatMap((found): Link[] => {
      const path = resolveImport(repo, packages, real, found)
      if (path !== undefined) return [{ ...found, path }]
      return lockfile && isInstalled(real, found) ? [{ ...found, path: lockfile, isInstalled: true }] : []
    })
  }
  return memoize(linksOf)
}
