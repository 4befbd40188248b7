// The sentences that end a report: what was read, and what was not.
import { compareText, groupBy, plural, type Outcome, type UnreadFile } from '@fleet-drift/core'

const FILES_PER_CAUSE = 3
const MAX_CAUSES = 6

export function coverageLines({ read, unread, command }: Outcome): string[] {
  const counts = Object.entries(read).sort(([a, first], [b, second]) => second - first || compareText(a, b))
  const parts = counts.map(([name, count], index) => `${name} (${index === 0 ? plural(count, 'file') : count})`)
  return [...(parts.length > 0 ? [`Read: ${parts.join(', ')}.`] : []), ...unreadLines(unread, command === 'audit')]
}

export function unreadLines(unread: readonly UnreadFile[], withRepo: boolean): string[] {
  const causes = [...groupBy(unread, ({ why }) => why)].sort(([, a], [, b]) => b.length - a.length)
  const lines = causes.slice(0, MAX_CAUSES).map(([why, files]) => {
    const names = files.slice(0, FILES_PER_CAUSE).map(({ repo, file }) => (withRepo ? `${repo} ${file}` : file))
    const more = files.length > names.length ? ` and ${files.length - names.length} more` : ''
    return `Not read, because ${why}: ${names.join(', ')}${more}.`
  })
  const rest = causes.slice(MAX_CAUSES).reduce((sum, [, files]) => sum + files.length, 0)
  return rest > 0 ? [...lines, `Not read either: ${plural(rest, 'more file')}. --format json lists them all.`] : lines
}
