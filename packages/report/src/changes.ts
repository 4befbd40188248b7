import { groupBy, plural, type ChangeStatus, type ReportedChange, type SyncReport } from '@fleet-drift/core'
import type { RenderOptions } from './options.ts'
import { diffLines, palette, type Palette } from './terminal.ts'

const STYLES: Partial<Record<ChangeStatus, keyof Palette>> = { failed: 'error', skipped: 'warning', unchanged: 'dim' }

/** @param modes The flags that could carry out a plan for these repos. */
export function renderSync(
  { repos, changes, unread: files }: SyncReport,
  { colour, quiet }: RenderOptions,
  modes: readonly string[],
): string {
  const paint = palette(colour)
  const shown = changes.filter(({ status }) => !quiet || status === 'failed')
  const unread = repos.filter(({ status }) => status === 'failed').length
  const where = plural(new Set(changes.map(({ repo }) => repo)).size, 'repo')
  const majors = changes.filter(({ major, status }) => major && status === 'planned').length
  const drafts = changes.filter(({ draft, status }) => draft && status === 'planned').length
  const summary = [
    changes.length === 0
      ? `Nothing to sync in ${plural(repos.length - unread, 'repo')}.`
      : `${plural(changes.length, 'change')} in ${where}: ${tally(changes)}.`,
    ...(majors > 0 ? [`${majors} of them cross${majors === 1 ? 'es' : ''} a major; --no-major leaves those.`] : []),
    ...(drafts > 0 ? [`${drafts} would open as ${drafts === 1 ? 'a draft' : 'drafts'}; --safe leaves those.`] : []),
    ...(unread > 0 ? [`${plural(unread, 'repo')} could not be read.`] : []),
    ...(files.length > 0 ? [`${plural(files.length, 'file')} of theirs went unread; \`audit\` names them.`] : []),
    ...(changes.some(({ status }) => status === 'planned')
      ? [
          modes.length > 0
            ? `Add ${modes.join(', ').replace(/, (?=\S+$)/, ' or ')} to carry out the plan.`
            : 'To carry out the plan, give checkouts or repos with a remote.',
        ]
      : []),
    ...(modes.includes('--open-prs')
      ? ['Only the host knows whether a person has closed or taken over one of these pull requests.']
      : []),
  ]
  const blocks = shown.map(change => linesOf(change, paint).join('\n'))
  return [...blocks, ...(quiet ? [] : [paint.bold(summary.join(' '))])].map(block => `${block}\n`).join('\n')
}

/** Such as "2 opened, 1 skipped". */
export function tally(changes: readonly ReportedChange[]): string {
  return [...groupBy(changes, ({ status }) => status)].map(([status, group]) => `${group.length} ${status}`).join(', ')
}

function linesOf(change: ReportedChange, paint: Palette): string[] {
  const { repo, status, title, branch, files, url, reason, notes = [], questions = [], diff, major, draft } = change
  const isOnBranch = status === 'pushed' || status === 'updated' || status === 'unchanged' || status === 'closed'
  const place = url ?? (isOnBranch ? branch : status === 'written' ? files.join(', ') : undefined)
  const details = [
    ...(place === undefined ? [] : [paint.place(place)]),
    ...[...(reason === undefined ? [] : [reason]), ...notes].map(paint.plain),
    ...questions.map(paint.dim),
    ...(diff === undefined ? [] : diffLines(diff, paint)),
  ]
  return [
    `${paint[STYLES[status] ?? 'good'](status)}  ${paint.bold(repo)}  ${paint.plain(title)}${major ? `  ${paint.warning('major')}` : ''}${draft ? `  ${paint.warning('draft')}` : ''}`,
    ...details.map(line => `  ${line}`),
  ]
}
