const KEYS = ['search', 'repo', 'kind', 'severity', 'view', 'all', 'compact', 'subject', 'in'] as const

/** All that a reader has chosen. `subject` and `in` (a repo) say what the detail view shows. Empty means unset. */
export type Query = Record<(typeof KEYS)[number], string>
export type Update = (changes: Partial<Query>) => void

export const NO_FILTERS = { search: '', repo: '', kind: '', severity: '' }

// The fragment, because it also works for a file on disk, and is never sent to a server.
export function readQuery(): Query {
  const parameters = new URLSearchParams(location.hash.slice(1))
  return Object.fromEntries(KEYS.map(key => [key, parameters.get(key) ?? ''])) as Query
}

export function writeQuery(query: Query): void {
  const parameters = new URLSearchParams(Object.entries(query).filter(([, value]) => value !== ''))
  try {
    history.replaceState(null, '', `#${parameters}`)
  } catch {
    // A sandboxed preview has no address to keep; the page works without one.
  }
}
