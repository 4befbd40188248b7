import { folderOf, memoize, type Repo } from '@fleet-drift/core'
import { at, entriesAt, textAt } from '@fleet-drift/parsers'
import { readWorkspace, type Member } from './members.ts'

const INSTALLED_FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies']
const DEPENDENCY_FIELDS = [...INSTALLED_FIELDS, 'peerDependencies']

/** The workspace's members, and how they depend on each other. Call it through `repo.once`. */
export async function readPackages(repo: Repo): Promise<Packages> {
  return new Packages((await repo.once(readWorkspace)).members)
}

export class Packages {
  readonly members: readonly Member[]
  readonly #byFolder: Map<string, Member>
  readonly #byName: Map<string | undefined, Member>
  readonly #ofFolder = memoize((folder: string) => this.owning(folder))
  readonly #dependencies = memoize((member: Member): Member[] => {
    const names = INSTALLED_FIELDS.flatMap(field => entriesAt(member.manifest, field).map(([name]) => name))
    return [...new Set(names)].flatMap(name => this.linked(member, name) ?? [])
  })

  constructor(members: readonly Member[]) {
    this.members = members
    this.#byFolder = new Map(members.map(member => [member.folder, member]))
    this.#byName = new Map(
      members.filter(({ folder, name }) => folder !== '' && name).map(member => [member.name, member]),
    )
  }

  /** Never the root. */
  named(name: string): Member | undefined {
    return this.#byName.get(name)
  }

  /** The innermost member that holds a path. */
  owning(path: string): Member | undefined {
    return this.#byFolder.get(path) ?? (path === '' ? undefined : this.#ofFolder(folderOf(path)))
  }

  /** Every member that holds a path, innermost first. */
  around(path: string): Member[] {
    const owner = this.owning(path)
    return !owner ? [] : owner.folder === '' ? [owner] : [owner, ...this.around(folderOf(owner.folder))]
  }

  /** The range with which a member, or one around it, asks for a package. Node looks in each of them. */
  rangeFor(member: Member | undefined, name: string): string | undefined {
    for (const { manifest } of member ? this.around(member.folder) : []) {
      const field = DEPENDENCY_FIELDS.find(key => at(manifest, key, name))
      if (field) return textAt(manifest, field, name) ?? ''
    }
    return undefined
  }

  /** The sibling that a name stands for in a member, unless it is undeclared or comes from a registry. */
  linked(member: Member | undefined, name: string): Member | undefined {
    const sibling = this.named(name)
    if (!sibling || sibling === member) return sibling
    const range = this.rangeFor(member, name)
    return range !== undefined && isLocalRange(range, sibling) ? sibling : undefined
  }

  /** The siblings that a task runner builds first. One that is only a peer is not among them. */
  dependenciesOf(member: Member): Member[] {
    return this.#dependencies(member)
  }

  withDependencies(members: readonly Member[]): Member[] {
    const reached = new Set(members)
    for (const member of reached) for (const dependency of this.dependenciesOf(member)) reached.add(dependency)
    return [...reached]
  }
}

function isLocalRange(range: string, { version }: Member): boolean {
  if (/^(?:npm:|catalog:|git|https?:)/.test(range)) return false
  const major = /^[~^]?(\d+)\./.exec(range)?.[1]
  return major === undefined || version === undefined || version.startsWith(`${major}.`)
}

/** `@scope/name/x` is the package `@scope/name` and the subpath `./x`. */
export function splitSpecifier(specifier: string): [name: string, subpath: string] {
  const end = specifier.indexOf('/', specifier[0] === '@' ? specifier.indexOf('/') + 1 : 0)
  const name = end < 0 ? specifier : specifier.slice(0, end)
  return [name, `.${specifier.slice(name.length)}`]
}
