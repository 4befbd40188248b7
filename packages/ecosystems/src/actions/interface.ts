// What passes between a step or a job and the action or workflow that it uses.
import { childPath, type Repo } from '@fleet-drift/core'
import { at, entriesAt, isWorkflow, parseYaml, textAt, type Node } from '@fleet-drift/parsers'
import type { Interface } from '@fleet-drift/pins'

const PERMISSIONS = [
  'actions',
  'attestations',
  'id-token',
  'checks',
  'contents',
  'deployments',
  'issues',
  'packages',
  'pages',
  'pull-requests',
  'security-events',
  'statuses',
]

/** The inputs and secrets that a step or a job passes. */
export function givenBy(user: Node): string[] {
  return [...namesIn(at(user, 'with'), 'input'), ...namesIn(at(user, 'secrets'), 'secret')]
}

export function inheritsSecrets(user: Node): boolean {
  return textAt(user, 'secrets') === 'inherit'
}

/** What a job may write. Undefined if neither it nor its workflow says. */
export function permissionsOf(job: Node | undefined, workflow: Node): string[] | undefined {
  const stated = at(job, 'permissions') ?? at(workflow, 'permissions')
  if (!stated) return undefined
  if (textAt(stated) === 'write-all') return PERMISSIONS.map(name => `permission ${name}`)
  return entriesAt(stated)
    .filter(([, level]) => textAt(level) === 'write')
    .map(([name]) => `permission ${name}`)
}

/** The file that a `uses` path stands for. */
export function fileAt(repo: Repo, path: string): string | undefined {
  const names = isWorkflow(path) ? [path] : ['action.yml', 'action.yaml'].map(name => childPath(path, name))
  return names.find(name => repo.isFile(name))
}

/** Undefined if there is no action, and no workflow that can be called, at that path. */
export async function interfaceAt(repo: Repo, path: string): Promise<Interface | undefined> {
  const file = fileAt(repo, path)
  if (file === undefined) return repo.isFile(childPath(path, 'Dockerfile')) ? { takes: [], requires: [] } : undefined
  const root = await repo.parse(file, parseYaml)
  if (isWorkflow(file) && !triggersOf(root).includes('workflow_call')) return undefined
  const declaration = isWorkflow(file) ? at(root, 'on', 'workflow_call') : root
  const entries = (['input', 'secret'] as const).flatMap(kind =>
    entriesAt(declaration, `${kind}s`).map(([name, entry]) => ({
      thing: `${kind} ${name}`,
      isRequired: textAt(entry, 'required') === 'true' && (isWorkflow(file) || !at(entry, 'default')),
    })),
  )
  return {
    takes: entries.map(({ thing }) => thing),
    requires: entries.filter(({ isRequired }) => isRequired).map(({ thing }) => thing),
  }
}

export function triggersOf(workflow: Node | undefined): string[] {
  const on = at(workflow, 'on')
  if (on?.kind === 'map') return [...on.entries.keys()]
  return (on?.kind === 'list' ? on.items : [on]).flatMap(item => textAt(item) ?? [])
}

function namesIn(table: Node | undefined, kind: string): string[] {
  return entriesAt(table).map(([name]) => `${kind} ${name}`)
}
