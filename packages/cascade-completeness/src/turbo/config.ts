// turbo.json, with each package's own turbo.json laid over it.
import { childPath, type Repo } from '@fleet-drift/core'
import type { Location } from '@fleet-drift/evaluator'
import type { Member } from '@fleet-drift/workspace'
import { at, entriesAt, itemsAt, parseJsonc, textAt, type Node } from '@fleet-drift/parsers'

export const TURBO_FILES = ['turbo.json', 'turbo.jsonc']
export const DEFAULT_INPUTS = '$TURBO_DEFAULT$'

export interface Task {
  name: string
  member: Member
  at: Location
  isCached: boolean
  dependsOn: string[]
  inputs: string[]
  env: string[]
}

export interface Turbo {
  globalDependencies: string[]
  /** By name. */
  tasksOf(member: Member): Map<string, Task>
}

export async function readTurbo(repo: Repo, members: readonly Member[]): Promise<Turbo | undefined> {
  const load = async (folder: string): Promise<{ file: string; node: Node } | undefined> => {
    const file = TURBO_FILES.map(name => childPath(folder, name)).find(path => repo.isFile(path))
    const node = file === undefined ? undefined : await repo.parse(file, parseJsonc)
    return node && { file: file!, node }
  }
  const root = await load('')
  if (!root) return undefined
  const shared = new Map(definitionsIn(root.node))
  const tasks = members.map(async member => {
    const own = member.folder === '' ? undefined : await load(member.folder)
    const overrides = new Map(definitionsIn(own?.node))
    const prefix = `${member.folder === '' ? '//' : member.name}#`
    // In a workspace, the root has only the tasks that name it.
    const hasPlainTasks = member.folder !== '' || members.length === 1
    const names = [...shared.keys(), ...overrides.keys()].flatMap(key =>
      key.startsWith(prefix) ? key.slice(prefix.length) : hasPlainTasks ? key : [],
    )
    const defined = names
      .filter(name => !name.includes('#'))
      .map((name): [string, Task] => {
        const base = shared.get(prefix + name) ?? shared.get(name)
        const override = overrides.get(name)
        const list = (key: string): string[] =>
          at(override, key)
            ? textsAt(override, key).flatMap(text => (text === '$TURBO_EXTENDS$' ? textsAt(base, key) : text))
            : textsAt(base, key)
        const setting = (key: string): string | undefined => textAt(override, key) ?? textAt(base, key)
        const place = override ? { file: own!.file, line: override.keyLine } : { file: root.file, line: base!.keyLine }
        const isCached =
          setting('cache') !== 'false' && setting('persistent') !== 'true' && textAt(override, 'extends') !== 'false'
        return [
          name,
          { name, member, at: place, isCached, dependsOn: list('dependsOn'), inputs: list('inputs'), env: list('env') },
        ]
      })
    return [member, new Map(defined)] as const
  })
  const byMember = new Map(await Promise.all(tasks))
  const globalDependencies = [
    ...textsAt(root.node, 'globalDependencies'),
    ...textsAt(at(root.node, 'global'), 'inputs'),
  ]
  return { globalDependencies, tasksOf: member => byMember.get(member)! }
}

function definitionsIn(node: Node | undefined): [string, Node][] {
  return entriesAt(at(node, 'tasks') ?? at(node, 'pipeline'))
}

function textsAt(node: Node | undefined, key: string): string[] {
  return itemsAt(node, key).flatMap(item => textAt(item) ?? [])
}

/** Whether its `inputs` keep turbo's default, which is every file of its package. */
export function seesPackage({ inputs }: Task): boolean {
  return inputs.length === 0 || inputs.includes(DEFAULT_INPUTS)
}
