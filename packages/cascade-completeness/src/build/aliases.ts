// Where a tsconfig or a bundler's config maps a sibling's name to a path, so that no dependency is needed to find it.
import { childPath, folderOf, isWithin, joinPath, Unreadable, type Repo } from '@fleet-drift/core'
import { at, entriesAt, itemsAt, parseJsonc, textAt, type Node } from '@fleet-drift/parsers'
import { readPackages, splitSpecifier, type Member } from '@fleet-drift/workspace'

export interface Alias {
  file: string
  /** The member says so itself, and does not just inherit it. */
  isOwn: boolean
}

interface Tsconfig {
  file: string
  options: Node | undefined
}

const MAX_EXTENDS = 32

export async function aliasOf(repo: Repo, member: Member, sibling: Member): Promise<Alias | undefined> {
  const own = repo.under(member.folder).filter(file => folderOf(file) === member.folder)
  for (const file of own.filter(path => /\.config\.\w+$|\/[jt]sconfig[^/]*\.json$/.test(path))) {
    if (namesAsAlias((await repo.text(file)) ?? '', sibling.name!)) return { file, isOwn: true }
  }
  const tsconfigs = own.filter(file => /\/[jt]sconfig[^/]*\.json$/.test(file))
  for (const start of tsconfigs.length > 0 ? tsconfigs : nearestTsconfig(repo, member.folder)) {
    const file = mappingIn(await withBases(repo, start), sibling)
    if (file !== undefined) return { file, isOwn: folderOf(file) === member.folder }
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

function nearestTsconfig(repo: Repo, folder: string): string[] {
  const file = childPath(folder, 'tsconfig.json')
  return repo.isFile(file) ? [file] : folder === '' ? [] : nearestTsconfig(repo, folderOf(folder))
}

/** A tsconfig and all that it extends, the one that counts most first. */
async function withBases(repo: Repo, start: string): Promise<Tsconfig[]> {
  const packages = await repo.once(readPackages)
  const chain: Tsconfig[] = []
  for (const waiting = [start]; waiting.length > 0 && chain.length < MAX_EXTENDS;) {
    const file = waiting.pop()!
    const root = await repo.parse(file, parseTsconfig)
    chain.push({ file, options: at(root, 'compilerOptions') })
    for (const base of itemsAt(root, 'extends').flatMap(item => textAt(item) ?? [])) {
      const [name, subpath] = splitSpecifier(base)
      const home = base[0] === '.' ? folderOf(file) : packages.named(name)?.folder
      const path = home === undefined ? undefined : joinPath(home, base[0] === '.' ? base : subpath)
      const tries = path === undefined ? [] : [path, `${path}.json`, childPath(path, 'tsconfig.json')]
      waiting.push(...tries.filter(found => repo.isFile(found)).slice(0, 1))
    }
  }
  return chain
}

/** One that is broken maps nothing. The compiler reports it. */
function parseTsconfig(text: string): Node | undefined {
  try {
    return parseJsonc(text)
  } catch (error) {
    if (error instanceof Unreadable) return undefined
    throw error
  }
}

/** The file whose `paths` lead from the sibling's name into its folder. `paths` are replaced, and never merged. */
function mappingIn(chain: readonly Tsconfig[], { name, folder }: Member): string | undefined {
  const [mapped, based] = ['paths', 'baseUrl'].map(key => chain.find(({ options }) => at(options, key)))
  if (!mapped) return undefined
  const base = based ? joinPath(folderOf(based.file), textAt(based.options, 'baseUrl') ?? '') : folderOf(mapped.file)
  const leads = ([pattern, targets]: [string, Node]): boolean => {
    if (pattern === name || pattern.startsWith(`${name}/`)) return true
    const [head, tail] = pattern.split('*')
    if (tail === undefined || base === undefined || !name!.startsWith(head!)) return false
    const paths = itemsAt(targets).map(target =>
      joinPath(
        base,
        (textAt(target) ?? '').replace('*', () => name!.slice(head!.length)),
      ),
    )
    return paths.some(path => path !== undefined && isWithin(path, folder))
  }
  return entriesAt(mapped.options, 'paths').some(leads) ? mapped.file : undefined
}
