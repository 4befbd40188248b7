// The one import graph of a repo. Each part is worked out when a rule first needs it.
import { childPath, folderOf, groupBy, isOwn, memoize, type Repo } from '@fleet-drift/core'
import { IMPORTS, isModule, SPECIFIERS, type Import } from '@fleet-drift/parsers/imports'
import { LOCKFILES, readPackages, splitSpecifier, type Member } from '@fleet-drift/workspace'
import { nearestFile } from './nearest.ts'
import { probe, resolveImport } from './resolve.ts'
import { pathsOf } from './tsconfig.ts'

/** A package from a registry leads to the lockfile. */
export interface Target {
  path: string
  isInstalled?: true
}

export type Link = Import & Target

/** For the modules of one folder. */
export interface Resolver {
  resolve(specifier: string, kind: Import['kind']): Target | undefined
  /** Every path of the repo that a name can lead to, however it is imported. */
  pathsFor(name: string): string[]
}

const KINDS = ['import', 'require', 'type'] as const

/** A module, with all that it may import. */
export interface Scanned {
  file: string
  specifiers: string[]
}

export async function importsOf(repo: Repo, files: readonly string[]): Promise<Import[][]> {
  return (await repo.summarise(files, IMPORTS)).map(json => JSON.parse(json || '[]'))
}

/** The modules of each member but the root, without test data. Call it through `repo.once`. */
export async function memberModules(repo: Repo): Promise<Map<Member, Scanned[]>> {
  const packages = await repo.once(readPackages)
  const files = repo.files.filter(file => isModule(file) && packages.owning(file)?.folder && isOwn(file))
  const scanned = (await repo.summarise(files, SPECIFIERS)).map((lines, index) => ({
    file: files[index]!,
    specifiers: lines === '' ? [] : lines.split('\n'),
  }))
  return groupBy(scanned, ({ file }) => packages.owning(file)!)
}

/** Gives each folder's resolver. Call it through `repo.once`. */
export async function resolvers(repo: Repo): Promise<(folder: string) => Promise<Resolver>> {
  const packages = await repo.once(readPackages)
  const lockfile = [...LOCKFILES.keys()].find(file => repo.isFile(file))
  // A name means the same in all the folders that share a member and a tsconfig.
  const forNames = memoize(async (key: string): Promise<Resolver> => {
    const [home = '', tsconfig] = key.split('\0')
    const [from, paths] = [childPath(home, 'module'), tsconfig ? await pathsOf(repo, tsconfig) : undefined]
    const resolve = memoize((asked: string): Target | undefined => {
      const [kind, specifier] = asked.split('\0') as [Import['kind'], string]
      const path =
        resolveImport(repo, packages, from, { specifier, kind }) ??
        paths
          ?.targetsOf(specifier)
          .map(target => probe(repo, target))
          .find(Boolean)
      if (path !== undefined) return { path }
      const [name] = splitSpecifier(specifier)
      const isInstalled =
        lockfile && !packages.named(name) && packages.rangeFor(packages.owning(from), name) !== undefined
      return isInstalled ? { path: lockfile, isInstalled: true } : undefined
    })
    const pathsFor = memoize((name: string): string[] => {
      // Only a member's `exports` and `imports` tell the kinds apart.
      const kinds = name[0] === '#' || packages.named(splitSpecifier(name)[0]) ? KINDS : KINDS.slice(0, 1)
      const targets = kinds.map(kind => resolve(`${kind}\0${name}`))
      return [...new Set(targets.flatMap(target => (target && !target.isInstalled ? [target.path] : [])))]
    })
    return { resolve: (specifier, kind) => resolve(`${kind}\0${specifier}`), pathsFor }
  })
  return memoize(async (folder: string): Promise<Resolver> => {
    const tsconfig = nearestFile(repo, folder, ['tsconfig.json', 'jsconfig.json'])
    const byName = await forNames(`${packages.owning(folder)?.folder ?? ''}\0${tsconfig ?? ''}`)
    const pathOf = (specifier: string, kind: Import['kind']): string | undefined =>
      resolveImport(repo, packages, childPath(folder, 'module'), { specifier, kind })
    const nearby = memoize((specifier: string) => pathOf(specifier, 'import'))
    const resolve: Resolver['resolve'] = (specifier, kind) => {
      if (specifier[0] !== '.' && kind !== 'url') return byName.resolve(specifier, kind)
      const path = kind === 'url' ? pathOf(specifier, kind) : nearby(specifier)
      return path === undefined ? undefined : { path }
    }
    return { resolve, pathsFor: byName.pathsFor }
  })
}

/** Gives what each module's imports lead to. Call it through `repo.once`. */
export function moduleLinks(repo: Repo): (file: string) => Promise<Link[]> {
  return memoize(async (file: string): Promise<Link[]> => {
    const real = (repo.isLink(file) ? await repo.realPath(file) : file) ?? file
    const [[imports], resolverOf] = await Promise.all([importsOf(repo, [real]), repo.once(resolvers)])
    const { resolve } = await resolverOf(folderOf(real))
    return imports!.flatMap(({ specifier, line, kind }) => {
      const target = resolve(specifier, kind)
      return target ? [{ specifier, line, kind, path: target.path, isInstalled: target.isInstalled }] : []
    })
  })
}
