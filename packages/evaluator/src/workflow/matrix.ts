import { groupBy } from '@fleet-drift/core'
import { at, entriesAt, itemsAt, type Node } from '@fleet-drift/parsers'

/** GitHub's own limit. */
const MAX_JOBS = 256

export type Row = Map<string, Node>

/** The combinations of a matrix. Past GitHub's limit, one row per value stands in for them. */
export function matrixRows(matrix: Node | undefined): Row[] {
  const axes = entriesAt(matrix).filter(([name]) => name !== 'include' && name !== 'exclude')
  const size = axes.reduce((product, [, values]) => product * Math.max(1, itemsAt(values).length), 1)
  const extras = itemsAt(matrix, 'include')
    .slice(0, MAX_JOBS)
    .map(item => new Map(entriesAt(item)))
  if (size > MAX_JOBS * 4) {
    const longest = axes.reduce((most, [, values]) => Math.max(most, itemsAt(values).length), 0)
    const rowAt = (index: number): Row =>
      new Map(axes.map(([name, values]) => [name, itemsAt(values)[index] ?? values]))
    return [...Array.from({ length: Math.min(longest, MAX_JOBS) }, (_, index) => rowAt(index)), ...extras]
  }
  let rows: Row[] = axes.length > 0 ? [new Map()] : []
  for (const [name, values] of axes)
    rows = rows.flatMap(row => itemsAt(values).map(value => new Map(row).set(name, value)))
  const excluded = itemsAt(matrix, 'exclude')
    .slice(0, MAX_JOBS)
    .map(item => entriesAt(item))
  rows = rows.filter(row => !excluded.some(entries => entries.every(([name, value]) => isSame(row.get(name), value))))
  const added = extras.filter(extra => {
    const fits = (row: Row): boolean =>
      [...extra].every(([name, value]) => !at(matrix, name) || isSame(row.get(name), value))
    const fitting = rows.filter(fits)
    for (const row of fitting) extra.forEach((value, name) => row.set(name, value))
    return fitting.length === 0
  })
  return [...rows, ...added]
}

/**
 * Rows that build the same folders are followed together, with each matrix value standing for all of theirs. That
 * keeps one package's key from covering another's build, without following a job once per platform.
 */
export function groupRows(rows: Row[], namesFolder: (text: string) => boolean): Row[][] {
  const folders = (node: Node): string[] => {
    if (node.kind === 'scalar') return namesFolder(node.value) ? [node.value] : []
    return entriesAt(node).flatMap(([, value]) => folders(value))
  }
  return rows.length === 0 ? [[]] : [...groupBy(rows, row => [...row.values()].flatMap(folders).join('\n')).values()]
}

function isSame(a: Node | undefined, b: Node): boolean {
  if (a?.kind === 'scalar' && b.kind === 'scalar') return a.value === b.value
  return a?.kind === 'map' && b.kind === 'map' && entriesAt(b).every(([name, value]) => isSame(at(a, name), value))
}
