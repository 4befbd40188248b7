import { compareText, uniqueBy, unreadable, type Outcome, type UnreadFile } from '@fleet-drift/core'
import type { Inventory } from '@fleet-drift/inventory'
import { concerns } from './workspace-around.ts'

/**
 * What a run read and did not read, over all its repos.
 * @param member For a check of one member: its folder.
 */
export function coverageOf(inventories: readonly Inventory[], member: string = ''): Pick<Outcome, 'read' | 'unread'> {
  const read: Outcome['read'] = {}
  for (const { coverage } of inventories)
    for (const [name, count] of Object.entries(coverage?.read ?? {})) read[name] = (read[name] ?? 0) + count
  return { read, unread: inventories.flatMap(unreadIn).filter(file => concerns(member, file)) }
}

/** A file that an `allow` entry excuses is still not read. */
function unreadIn({ name, findings, coverage }: Inventory): UnreadFile[] {
  const broken = findings.filter(({ rule }) => rule === unreadable.id).map(({ file, saw }) => ({ file, why: saw }))
  return uniqueBy([...broken, ...(coverage?.unread ?? [])], ({ file }) => file)
    .sort((a, b) => compareText(a.file, b.file))
    .map(({ file, why }) => ({ repo: name, file, why }))
}
