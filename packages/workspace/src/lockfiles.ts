// Which version a lockfile gives a member's dependency. Only that part of each is read, and only when a rule asks.
import { childPath, decode, folderOf, LOCKFILES, memoize, nameOf, Unreadable, type Repo } from '@fleet-drift/core'
import { at, itemsAt, parseJsonc, parseYaml, textAt } from '@fleet-drift/parsers'
import { readPackages } from './packages.ts'

interface Ask {
  /** The member's, from the lockfile's own. */
  folder: string
  member: string | undefined
  name: string
  range: string
}

type Lookup = (ask: Ask) => string | undefined

const READERS = { pnpm: readPnpm, npm: readNpm, yarn: readYarn, bun: readBun }

/** By the nearest lockfile at or above the manifest. */
export async function lockedVersion(
  repo: Repo,
  manifest: string,
  name: string,
  range: string,
): Promise<string | undefined> {
  const member = (await repo.once(readPackages)).owning(manifest)?.name
  for (let home = manifest; home !== '';) {
    home = folderOf(home)
    const paths = [...LOCKFILES.keys()].map(lockfile => childPath(home, lockfile))
    const file = paths.find(path => repo.isFile(path) && !repo.ignores(path))
    if (file === undefined) continue
    const folder = folderOf(manifest).slice(home.length).replace(/^\//, '')
    const found = (await repo.once(lookups)(file))?.({ folder, member, name, range })
    // An alias is locked as `name@version`, and pnpm adds the peers behind it.
    return found && /^(?:npm:)?(?:\/?@?[^@(]+@)??(\d+\.\d+\.\d[\w.+-]*?)(?:$|[(_])/.exec(found)?.[1]
  }
  return undefined
}

/** A lockfile that cannot be read softens nothing. It is no finding either: its package manager says so first. */
function lookups(repo: Repo): (file: string) => Promise<Lookup | undefined> {
  return memoize(async (file: string) => {
    try {
      return READERS[LOCKFILES.get(nameOf(file))!](decode(await repo.snapshot.read(file)).text)
    } catch (error) {
      if (error instanceof Unreadable || error instanceof SyntaxError) return undefined
      throw error
    }
  })
}

/** Later versions of pnpm lock themselves in a first document. */
export function lastDocument(text: string): string {
  return text.split(/^---\r?$/m).findLast(part => part.trim() !== '') ?? ''
}

function readPnpm(text: string): Lookup {
  const root = parseYaml(lastDocument(text).split(/^(?:packages|snapshots):/m, 1)[0]!)
  return ({ folder, name }) => {
    // A lone project once had no `importers`.
    const importer = at(root, 'importers') ? at(root, 'importers', folder || '.') : folder ? undefined : root
    const fields = ['dependencies', 'devDependencies', 'optionalDependencies']
    const entry = fields.map(field => at(importer, field, name)).find(Boolean)
    return textAt(entry, 'version') ?? textAt(entry)
  }
}

function readNpm(text: string): Lookup {
  const packages: Record<string, { version?: unknown } | null> = JSON.parse(text)?.packages ?? {}
  return ({ folder, name }) => {
    if (!packages[folder]) return undefined
    for (let from = folder; ; from = folderOf(from)) {
      const version = packages[childPath(from, `node_modules/${name}`)]?.version
      if (typeof version === 'string') return version
      if (from === '') return undefined
    }
  }
}

/** Both generations of Yarn head each entry with the ranges that it serves, and put its version on the next line. */
function readYarn(text: string): Lookup {
  const versions = new Map<string, string>()
  for (const [, heading, version] of text.matchAll(/^([^\s#].*):\r?\n {2}version:? "?([^"\s]+)/gm)) {
    for (const descriptor of heading!.replaceAll('"', '').split(', ')) versions.set(descriptor, version!)
  }
  return ({ name, range }) => versions.get(`${name}@${range}`) ?? versions.get(`${name}@npm:${range}`)
}

function readBun(text: string): Lookup {
  const root = parseJsonc(text)
  return ({ folder, member, name }) => {
    const entry = at(root, 'packages', `${member}/${name}`) ?? at(root, 'packages', name)
    return at(root, 'workspaces', folder) && textAt(itemsAt(entry)[0])
  }
}
