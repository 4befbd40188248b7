// Where a tsconfig or a bundler's config maps a sibling's name to a path, so that no dependency is needed to find it.
import { folderOf, isWithin, type Repo } from '@fleet-drift/core'
import { isModule } from '@fleet-drift/parsers/imports'
import type { Member } from '@fleet-drift/workspace'
import { moduleLinks } from './graph.ts'
import { nearestFile } from './nearest.ts'
import { pathsOf, type Paths } from './tsconfig.ts'

export interface Alias {
  file: string
  /** The member says so itself, and does not just inherit it. */
  isOwn: boolean
}

export async function aliasOf(repo: Repo, member: Member, sibling: Member): Promise<Alias | undefined> {
  const own = repo.under(member.folder).filter(file => folderOf(file) === member.folder)
  const configs = own.filter(path => /\.config\.\w+$|\/[jt]sconfig[^/]*\.json$/.test(path))
  // The members of a repo often share one list of aliases, which each config imports.
  const links = await Promise.all(configs.filter(isModule).map(repo.once(moduleLinks)))
  const imported = links.flat().flatMap(({ path }) => (isModule(path) && repo.isFile(path) ? path : []))
  for (const file of [...configs, ...imported]) {
    if (namesAsAlias((await repo.text(file)) ?? '', sibling.name!)) return { file, isOwn: true }
  }
  const tsconfigs = own.filter(file => /\/[jt]sconfig[^/]*\.json$/.test(file))
  for (const start of tsconfigs.length > 0 ? tsconfigs : [nearestFile(repo, member.folder, ['tsconfig.json'])]) {
    const paths = start === undefined ? undefined : await pathsOf(repo, start)
    if (paths && leadsTo(paths, sibling)) return { file: paths.file, isOwn: folderOf(paths.file) === member.folder }
  }
  return undefined
}

/** As a key (`'lib': …`, `'lib/*': …`), or in a list of `{ find, replacement }`, as a string or a regular expression. */
function namesAsAlias(text: string, name: string): boolean {
  const pieces = text.replaceAll('\\', '').split(name)
  return pieces.slice(1).some((after, index) => {
    const before = pieces[index]!.slice(-40)
    return /\bfind ?:\s*(?:['"`]|\/|new RegExp\(['"`])\^?\(?$/.test(before)
      ? !/^[\w-]/.test(after)
      : /['"]$/.test(before) && /^(?:\/\*|\$)?['"] ?:/.test(after)
  })
}

function leadsTo({ patterns, targetsOf }: Paths, { name, folder }: Member): boolean {
  return (
    patterns.some(pattern => pattern === name || pattern.startsWith(`${name}/`)) ||
    targetsOf(name!).some(path => isWithin(path, folder))
  )
}
