import { existsSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { CONFIG_FILES } from '@fleet-drift/config'
import { isWithin, MODE, nameOf, Repo } from '@fleet-drift/core'
import { parseSpec, workTreeAround, type RepoSpec } from '@fleet-drift/snapshot'

const WORKSPACE_FILES = ['package.json', 'pnpm-workspace.yaml', 'lerna.json']

/** The workspace that a folder is a member of. A folder with a repo or a config of its own stands alone. */
export async function workspaceAround(spec: RepoSpec): Promise<{ spec: RepoSpec; member: string } | undefined> {
  const { location, ref } = spec
  const has = (name: string): boolean => existsSync(join(location, name))
  if (ref !== undefined || !has('package.json') || has('.git') || CONFIG_FILES.some(has)) return undefined
  const { readWorkspace } = await import('@fleet-drift/workspace')
  const top = workTreeAround(location)
  for (let root = location; root !== top && root !== dirname(root);) {
    root = dirname(root)
    const member = relative(root, location).replaceAll('\\', '/')
    const { members } = await readWorkspace(filesAt(root, [...WORKSPACE_FILES, `${member}/package.json`]))
    if (members.some(({ folder }) => folder === member))
      return { spec: { ...spec, location: root, name: spec.named ? spec.name : parseSpec(root, root).name }, member }
  }
  return undefined
}

/** What a member is told: all that lies in it, and any manifest that could not be read, since it is judged by those. */
export function concerns(member: string, { rule, file }: { rule?: string; file: string }): boolean {
  return isWithin(file, member) || (rule === 'input/unreadable' && WORKSPACE_FILES.includes(nameOf(file)))
}

function filesAt(root: string, paths: string[]): Repo {
  const files = paths.filter(path => statSync(join(root, path), { throwIfNoEntry: false })?.isFile())
  const entries = new Map(files.map(path => [path, { mode: MODE.file }]))
  return new Repo({ entries, read: async path => readFileSync(join(root, path)) })
}
