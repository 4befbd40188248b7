// turbo.json, with each package's own turbo.json laid over it, and over those of the packages that it extends.
import { childPath, type Repo } from '@fleet-drift/core'
import type { Location } from '@fleet-drift/evaluator'
import { at, entriesAt, itemsAt, parseJsonc, textAt, type Node } from '@fleet-drift/parsers'
import type { Member } from '@fleet-drift/workspace'

export const TURBO_FILES = ['turbo.json', 'turbo.jsonc']
export const DEFAULT_INPUTS = '$TURBO_DEFAULT$'

export interface Task {
  name: string
  member: Member
  at: Location
  isCached: boolean
  dependsOn: string[]
  inputs: string[]
  outputs: string[]
  env: string[]
}

export interface Turbo {
  globalDependencies: string[]
  /** By name. */
  tasksOf(member: Member): Map<string, Task>
}

interface ConfigFile {
  file: string
  node: Node
}

/** One file's word on a task. */
type Definition = ConfigFile

export async function readTurbo(repo: Repo, members: readonly Member[]): Promise<Turbo | undefined> {
  const load = async (folder: string): Promise<ConfigFile | undefined> => {
    const file = TURBO_FILES.map(name => childPath(folder, name)).find(path => repo.isFile(path))
    const node = file === undefined ? undefined : await repo.parse(file, parseJsonc)
    return node && { file: file!, node }
  }
  const root = await load('')
  if (!root) return undefined
  const own = await Promise.all(members.map(({ folder }) => (folder === '' ? undefined : load(folder))))
  const byName = new Map(members.map(({ name }, index) => [name, own[index]]))
  const byMember = new Map(
    members.map((member, index) => [member, tasksIn(member, root, chainOf(own[index], byName), members.length === 1)]),
  )
  const globalDependencies = [
    ...textsAt(root.node, 'globalDependencies'),
    ...textsAt(at(root.node, 'global'), 'inputs'),
  ]
  return { globalDependencies, tasksOf: member => byMember.get(member)! }
}

/** A package's config after those that it extends, each of them once. The root's comes before all of them. */
function chainOf(start: ConfigFile | undefined, byName: ReadonlyMap<unknown, ConfigFile | undefined>): ConfigFile[] {
  const seen = new Set<ConfigFile>()
  const visit = (config: ConfigFile | undefined): ConfigFile[] => {
    if (!config || seen.has(config)) return []
    seen.add(config)
    return [...textsAt(config.node, 'extends').flatMap(name => visit(byName.get(name))), config]
  }
  return visit(start)
}

function tasksIn(member: Member, root: ConfigFile, chain: ConfigFile[], isAlone: boolean): Map<string, Task> {
  const prefix = `${member.folder === '' ? '//' : member.name}#`
  // In a workspace, the root has only the tasks that name it.
  const hasPlainTasks = member.folder !== '' || isAlone
  const keys = [root, ...chain].flatMap(({ node }) => entriesAt(tableIn(node)).map(([key]) => key))
  const names = keys.flatMap(key => (key.startsWith(prefix) ? key.slice(prefix.length) : hasPlainTasks ? key : []))
  const tasks = new Map<string, Task>()
  for (const name of new Set(names.filter(one => !one.includes('#')))) {
    const inRoot = at(tableIn(root.node), prefix + name) ?? at(tableIn(root.node), name)
    let definitions: Definition[] = inRoot ? [{ file: root.file, node: inRoot }] : []
    for (const { file, node } of chain) {
      const own = at(tableIn(node), name)
      if (!own) continue
      // `extends: false` alone takes the task away. Beside other keys, it starts the task afresh.
      const isAfresh = textAt(own, 'extends') === 'false'
      if (isAfresh) definitions = []
      if (!isAfresh || entriesAt(own).length > 1) definitions.push({ file, node: own })
    }
    if (definitions.length > 0) tasks.set(name, taskOf(name, member, definitions))
  }
  return tasks
}

/** Each later definition replaces a key of the earlier ones, or adds to a list with `$TURBO_EXTENDS$`. */
function taskOf(name: string, member: Member, definitions: Definition[]): Task {
  const list = (key: string): string[] => {
    let values: string[] = []
    for (const { node } of definitions.filter(one => at(one.node, key))) {
      // No inputs at all stand for the default ones.
      const inherited = key === 'inputs' && values.length === 0 ? [DEFAULT_INPUTS] : values
      values = itemsAt(node, key).flatMap(item => (textAt(item) === '$TURBO_EXTENDS$' ? inherited : globsOf(item)))
    }
    return values
  }
  const setting = (key: string): string | undefined =>
    textAt(definitions.findLast(({ node }) => at(node, key))?.node, key)
  const last = definitions.at(-1)!
  return {
    name,
    member,
    at: { file: last.file, line: last.node.keyLine },
    isCached: setting('cache') !== 'false' && setting('persistent') !== 'true',
    dependsOn: list('dependsOn'),
    inputs: list('inputs'),
    outputs: list('outputs'),
    env: list('env'),
  }
}

/** An input may be an object, whose `mode` says only when its files are hashed. */
function globsOf(item: Node): string[] {
  if (item.kind === 'scalar') return [item.value]
  // These globs are matched against what other tasks write, and not against the repo's files.
  if (textAt(item, 'mode') === 'dependencyOutputs') return []
  return [...(textAt(item, 'withDefaults') === 'true' ? [DEFAULT_INPUTS] : []), ...textsAt(item, 'globs')]
}

function tableIn(node: Node): Node | undefined {
  return at(node, 'tasks') ?? at(node, 'pipeline')
}

function textsAt(node: Node | undefined, key: string): string[] {
  return itemsAt(node, key).flatMap(item => textAt(item) ?? [])
}

/** Whether its `inputs` keep turbo's default, which is every file of its package. */
export function seesPackage({ inputs }: Task): boolean {
  return inputs.length === 0 || inputs.includes(DEFAULT_INPUTS)
}
