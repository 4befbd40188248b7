// What JavaScript and TypeScript read: a script's imports, and the sources that a compiler is given.
import { isOwn, isTest, isWithin, memoize, type Repo } from '@fleet-drift/core'
import type { Disk, Location } from '@fleet-drift/evaluator'
import { isModule } from '@fleet-drift/parsers/imports'
import { readPackages } from '@fleet-drift/workspace'
import { linked, type Build, type Module } from './build.ts'
import { moduleLinks } from './graph.ts'
import { sourceFolderOf } from './resolve.ts'

const SOURCE_FOLDERS = ['src', 'app', 'pages']
const NOT_SOURCE =
  /^(?:scripts|examples?|bench\w*|performance|templates?|public|docs|dist|vendor)\/|(?:^|\/)(?:\.|demos?[./])|^[^/]*\.config\./

interface Source {
  file: string
  isTest: boolean
}

interface Walk {
  chain: Location[]
  /** A compiler also reads what is imported for its types alone. */
  types?: boolean
  /** One that bundles nothing does not read what a `new URL` points at. */
  skipsUrls?: boolean
  /** A container holds only what was copied into it. */
  disk?: Disk
  /** Files in this folder are followed, but stand for themselves in no finding. */
  within?: string
}

/** Returns the modules that this build had not met before. */
export async function followImports(
  build: Build,
  files: readonly string[],
  { chain, types, skipsUrls, disk, within }: Walk,
): Promise<Module[]> {
  const linksOf = build.repo.once(moduleLinks)
  const levels: Module[][] = []
  let level = files.map(file => ({ file, chain }))
  while (level.length > 0) {
    const fresh = level.filter(({ file }) => !build.skips(file) && build.isNew('module', file, `${types} ${skipsUrls}`))
    levels.push(fresh)
    const links = await Promise.all(fresh.map(({ file }) => linksOf(file)))
    level = fresh.flatMap(({ file, chain: before }, index) =>
      links[index]!.flatMap(({ path, line, kind, isInstalled }) => {
        if ((kind === 'type' && !types) || (kind === 'url' && skipsUrls) || disk?.holds(path) === false) return []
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
  { chain, types, skipsUrls }: Walk,
  does: 'compile' | 'test' | 'lint' = 'compile',
): Promise<void> {
  const { repo } = build
  if (!build.isNew('sources', folder, `${types} ${skipsUrls}`, does)) return
  const files = (await repo.once(sourceFinder))(folder)
    .filter(source => !source.isTest || does === 'test')
    .map(({ file }) => file)
  const sources = sourceFolderOf(repo, folder)
  if (sources)
    build.read(
      sources,
      'sources',
      chain,
      files.filter(file => isWithin(file, sources)),
    )
  for (const file of files) build.sources.push({ file, chain })
  if (does !== 'lint') await followImports(build, files, { chain, types, skipsUrls, within: sources })
}

/** Gives the files that a tool finds by itself in a folder, those of its tests included. Call it through `repo.once`. */
async function sourceFinder(repo: Repo): Promise<(folder: string) => Source[]> {
  const packages = await repo.once(readPackages)
  return memoize((folder: string) => {
    const [owner, hasSourceFolder] = [packages.owning(folder), sourceFolderOf(repo, folder) !== undefined]
    return repo.under(folder).flatMap((file): Source[] => {
      const inner = folder === '' ? file : file.slice(folder.length + 1)
      if (!isModule(file) || packages.owning(file) !== owner || !isOwn(inner) || NOT_SOURCE.test(inner)) return []
      if (isTest(inner)) return /\.(?:test|spec)\./.test(inner) ? [{ file, isTest: true }] : []
      return !hasSourceFolder || SOURCE_FOLDERS.some(name => isWithin(inner, name)) ? [{ file, isTest: false }] : []
    })
  })
}
