// What a lockfile gives a member's dependency. Only that part of each is read, and only when a rule asks.
import { childPath, decode, folderOf, lazily, memoize, nameOf, Unreadable, type Repo } from '@fleet-drift/core'
import { at, entriesAt, itemsAt, parseJsonc, parseYaml, textAt, type Node } from '@fleet-drift/parsers'
import { LOCKFILES, readPackages } from '@fleet-drift/workspace'

interface Ask {
  /** The member's, from the lockfile's own. */
  folder: string
  member: string | undefined
  name: string
  range: string
}

type Needs = 'dependencies' | 'peerDependencies' | 'engines'

export interface Locked {
  version: string | undefined
  /** The range that the package asks of another or of an engine, where the lockfile records that. */
  needs(field: Needs, name: string): string | undefined
  allNeeds(field: Needs): [name: string, range: string][]
}

type Lookup = (ask: Ask) => Locked | undefined

const READERS = { pnpm: readPnpm, npm: readNpm, yarn: readYarn, bun: readBun }

/** By the nearest lockfile at or above the manifest. */
export async function lockedPackage(
  repo: Repo,
  manifest: string,
  name: string,
  range: string,
): Promise<Locked | undefined> {
  return (await repo.once(manifestLookups)(manifest))?.(name, range)
}

function manifestLookups(
  repo: Repo,
): (manifest: string) => Promise<((name: string, range: string) => Locked | undefined) | undefined> {
  return memoize(async (manifest: string) => {
    const member = (await repo.once(readPackages)).owning(manifest)?.name
    const file = lockfileOf(repo, manifest)
    if (file === undefined) return undefined
    const folder = folderOf(manifest).slice(folderOf(file).length).replace(/^\//, '')
    const lookup = await repo.once(lookups)(file)
    return (name: string, range: string) => lookup?.({ folder, member, name, range })
  })
}

export function lockfileOf(repo: Repo, manifest: string): string | undefined {
  return repo.once(nearestLockfiles)(folderOf(manifest))
}

function nearestLockfiles(repo: Repo): (folder: string) => string | undefined {
  const nearest = memoize((folder: string): string | undefined => {
    const paths = [...LOCKFILES.keys()].map(lockfile => childPath(folder, lockfile))
    return (
      paths.find(path => repo.isFile(path) && !repo.ignores(path)) ??
      (folder === '' ? undefined : nearest(folderOf(folder)))
    )
  })
  return nearest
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

/** An alias is locked as `name@version`, and pnpm adds the peers behind it. */
function versionIn(text: string | undefined): string | undefined {
  return /^(?:npm:)?(?:\/?@?[^@(]+@)??(\d+\.\d+\.\d[\w.+-]*?)(?:$|[(_])/.exec(text ?? '')?.[1]
}

/** From the lines of one entry of a pnpm or Yarn lockfile. They are parsed only once they seem to have an answer. */
function needsIn(entry: string = ''): Omit<Locked, 'version'> {
  const parsed = lazily((): { node?: Node } => {
    try {
      return { node: parseYaml(entry) }
    } catch (error) {
      if (error instanceof Unreadable) return {}
      throw error
    }
  })
  return {
    needs(field, name) {
      const start = entry.indexOf(field)
      if (start < 0 || !entry.includes(name, start)) return undefined
      return textAt(parsed().node, field, name)?.replace(/^npm:/, '')
    },
    allNeeds: field => rangesAt(parsed().node, field),
  }
}

function rangesAt(node: Node | undefined, field: Needs): [string, string][] {
  return entriesAt(node, field).flatMap(([name, range]) => (range.kind === 'scalar' ? [[name, range.value]] : []))
}

function readPnpm(text: string): Lookup {
  const [head = '', packages = ''] = lastDocument(text).split(/^(?:packages|snapshots):/m, 2)
  const root = parseYaml(head)
  let entries: Map<string, string> | undefined
  const entryOf = (id: string): string | undefined => {
    const all = (): RegExpExecArray[] => [
      ...packages.matchAll(/^ {2}'?\/?([^\s'(]+?)(?:\(.*)?'?:\r?\n((?: {4}.*\r?\n)+)/gm),
    ]
    return (entries ??= new Map(all().map(([, key, lines]) => [key!, lines!]))).get(id)
  }
  const needsOf = memoize((id: string) => needsIn(entryOf(id)))
  return ({ folder, name }) => {
    // A lone project once had no `importers`.
    const importer = at(root, 'importers') ? at(root, 'importers', folder || '.') : folder ? undefined : root
    const fields = ['dependencies', 'devDependencies', 'optionalDependencies']
    const entry = fields.map(field => at(importer, field, name)).find(Boolean)
    const version = versionIn(textAt(entry, 'version') ?? textAt(entry))
    // For a dependency, pnpm records what was installed, and not what was asked for.
    const id = `${name}@${version}`
    return {
      version,
      needs: (field, other) => (field === 'dependencies' ? undefined : needsOf(id).needs(field, other)),
      allNeeds: field => (field === 'dependencies' ? [] : needsOf(id).allNeeds(field)),
    }
  }
}

function readNpm(text: string): Lookup {
  type Entry = ({ version?: unknown } & Partial<Record<Needs, Record<string, unknown>>>) | null
  const packages: Record<string, Entry> = JSON.parse(text)?.packages ?? {}
  const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined)
  return ({ folder, name }) => {
    if (folder !== '' && !packages[folder]) return undefined
    for (let from = folder; ; from = folderOf(from)) {
      const entry = packages[childPath(from, `node_modules/${name}`)]
      if (entry) {
        return {
          version: versionIn(textOf(entry.version)),
          needs: (field, other) => textOf(entry[field]?.[other]),
          allNeeds: field => Object.entries(entry[field] ?? {}).map(([other, range]) => [other, String(range)]),
        }
      }
      if (from === '') return undefined
    }
  }
}

/** Both generations of Yarn head each entry with the ranges that it serves, and put its version on the next line. */
function readYarn(text: string): Lookup {
  const entries = new Map<string, Locked>()
  for (const [, heading, version, rest] of text.matchAll(
    /^([^\s#].*):\r?\n {2}version:? "?([^"\s]+).*((?:\r?\n {2}.*)*)/gm,
  )) {
    const locked: Locked = { version: versionIn(version), ...needsIn(rest) }
    for (const descriptor of heading!.replaceAll('"', '').split(', ')) entries.set(descriptor, locked)
  }
  return ({ name, range }) => entries.get(`${name}@${range}`) ?? entries.get(`${name}@npm:${range}`)
}

function readBun(text: string): Lookup {
  const root = parseJsonc(text)
  return ({ folder, member, name }) => {
    const [id, , details] = itemsAt(at(root, 'packages', `${member}/${name}`) ?? at(root, 'packages', name))
    return (
      at(root, 'workspaces', folder) && {
        version: versionIn(textAt(id)),
        needs: (field, other) => textAt(details, field, other),
        allNeeds: field => rangesAt(details, field),
      }
    )
  }
}
