import { Unreadable, type Finding, type Repo } from '@fleet-drift/core'
import { expectKind, parseYaml, readFrom, textAt, type Node } from '@fleet-drift/parsers'

interface ListEntry {
  reason: string
  keys: [string, string][]
}

/** Gives the reason for which a repo's own allowlist file excuses a finding, if it does. */
export async function readAllowlist(repo: Repo, name: string): Promise<(finding: Finding) => string | undefined> {
  const entries = (await readFrom(repo, `.github/${name}`, parseYaml, entriesOf)) ?? []
  return ({ allowKeys = {} }) => {
    const accepted = new Map(Object.entries(allowKeys))
    return entries.find(({ keys }) => {
      // Teams add keys of their own, such as an owner or a ticket.
      const known = keys.filter(([key]) => accepted.has(key))
      return (
        known.length > 0 && known.every(([key, value]) => accepted.get(key)!.some(other => bare(other) === bare(value)))
      )
    })?.reason
  }
}

function entriesOf(root: Node): ListEntry[] {
  return (expectKind(root, 'list', 'the file')?.items ?? []).map(item => {
    const reason = textAt(item, 'reason')?.trim()
    if (item.kind !== 'map' || !reason)
      throw new Unreadable('an entry has no "reason"', item.start, 'Give the entry a reason.')
    return { reason, keys: [...item.entries].map(([key, node]) => [key, textAt(node) ?? '']) }
  })
}

function bare(value: string): string {
  return value.replace(/\/$/, '')
}
