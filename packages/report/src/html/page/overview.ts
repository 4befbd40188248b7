import { count, h, paged, type Child } from './dom.ts'
import { pathName, short } from './marks.ts'
import { isBreaking, isSyncable, levelOf, type Model, type Subject } from './model.ts'
import { NO_FILTERS, type Update } from './query.ts'

const BEST_SYNCS = 4
const UNREAD_SHOWN = 5

/** Everything above the filters. It always speaks of the whole run. */
export function overview(model: Model, update: Update): Child[] {
  return [masthead(model), unreadRepos(model), h('div.overview', {}, figures(model, update), bestSyncs(model, update))]
}

function masthead({ data }: Model): HTMLElement {
  const scope =
    data.command === 'check' ? `Check of ${data.repos[0]?.name}` : `Audit of ${count(data.repos.length, 'repo')}`
  const when = new Date(data.date).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' })
  const click = (): void => {
    const dark = getComputedStyle(document.documentElement).colorScheme === 'dark'
    document.documentElement.dataset.theme = dark ? 'light' : 'dark'
  }
  return h(
    'header.masthead',
    {},
    h('h1', {}, scope),
    h('p', {}, `fleet-drift ${data.version} · `, h('time', { datetime: data.date, title: data.date }, when)),
    h('button.theme', { click, 'aria-label': 'Switch between light and dark', title: 'Light or dark' }),
  )
}

function unreadRepos({ data }: Model): Child {
  const failed = data.repos.filter(repo => repo.status === 'failed')
  if (failed.length === 0) return undefined
  return h(
    'section.unread',
    { 'aria-label': 'Repos that could not be read' },
    h('h2', {}, `This report is incomplete: ${count(failed.length, 'repo')} could not be read`),
    paged(failed, UNREAD_SHOWN, ({ name, error = '' }) =>
      h('p', {}, h('b', {}, name), ' ', error.replaceAll('\n', ' ')),
    ),
  )
}

function figures({ data, findings, subjects }: Model, update: Update): HTMLElement {
  const at = (level: string): typeof findings => findings.filter(finding => levelOf(finding) === level)
  const [errors, warnings, allowed] = [at('error'), at('warning'), at('allowed')]
  const breaking = findings.filter(isBreaking)
  const fixable = (list: typeof findings): string =>
    `${list.filter(finding => finding.fixable).length.toLocaleString('en')} fixable`
  const read = data.repos.filter(repo => repo.status === 'ok').length
  const failing = new Set(errors.map(finding => finding.repo)).size
  const drifting = [...subjects.values()].filter(({ cellsAt }) => cellsAt.error + cellsAt.warning > 0).length

  const figure = (tone: string, amount: number, label: string, note: string, severity?: string): HTMLElement =>
    h(
      `${severity ? 'button' : 'div'}.figure.${amount > 0 ? tone : 'none'}`,
      { click: severity && ((): void => update({ ...NO_FILTERS, severity })) },
      h('span', {}, label),
      h('b', {}, amount.toLocaleString('en')),
      h('small', {}, note),
    )
  const isAudit = data.command === 'audit'
  return h(
    'section.figures',
    { 'aria-label': 'Totals' },
    breaking.length > 0 && figure('error', breaking.length, 'Breaking', fixable(breaking), 'breaks'),
    figure('error', errors.length, 'Errors', fixable(errors), 'error'),
    figure('warning', warnings.length, 'Warnings', fixable(warnings), 'warning'),
    isAudit && figure('plain', failing, 'Repos with errors', `of ${read.toLocaleString('en')} read`),
    isAudit && figure('plain', drifting, 'Subjects adrift', `of ${subjects.size.toLocaleString('en')}`),
    allowed.length > 0 && figure('plain', allowed.length, 'Allowed', 'with a reason', 'allowed'),
  )
}

function bestSyncs({ subjects }: Model, update: Update): Child {
  const ranked = [...subjects.values()]
    .map(gainOf)
    .filter(gain => gain.repos > 0)
    .sort((a, b) => b.errors - a.errors || b.findings - a.findings)
  if (ranked.length === 0) return undefined
  const rows = ranked
    .slice(0, BEST_SYNCS)
    .map(({ subject, errors, findings, repos }) =>
      h(
        'button',
        { click: () => update({ subject: subject.name, in: '' }), title: subject.name },
        pathName(subject.name),
        h('code', {}, subject.target !== undefined && `→ ${short(subject.target)}`),
        h(
          'small',
          {},
          `${errors > 0 ? count(errors, 'error') : count(findings, 'warning')} in ${count(repos, 'repo')}`,
        ),
      ),
    )
  return h('section.syncs', {}, h('h2', {}, 'Syncs that fix the most'), rows)
}

/** Counts the errors that a sync would end, or the warnings where there are none. */
function gainOf(subject: Subject): { subject: Subject; errors: number; findings: number; repos: number } {
  const ended = [...subject.cells.values()].flatMap(cell => cell.findings.filter(isSyncable))
  const errors = ended.filter(finding => finding.severity === 'error')
  const repos = new Set((errors.length > 0 ? errors : ended).map(finding => finding.repo))
  return { subject, errors: errors.length, findings: ended.length, repos: repos.size }
}
