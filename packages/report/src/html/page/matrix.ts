import type { RepoOutcome } from '@fleet-drift/core'
import { count, h } from './dom.ts'
import { Grid, type Position } from './grid.ts'
import { describeState, legend, mark, pathName, shareBar, short } from './marks.ts'
import { levelOf, stateOf, valueOf, type Model, type Subject } from './model.ts'
import type { Query, Update } from './query.ts'
import { tally, type Selection } from './selection.ts'

/** Subjects down the side, repos along the top. */
export class Matrix {
  readonly #grid = new Grid('Subjects by repo. Arrow keys move; Enter opens.', position => this.#open(position))
  readonly element = h('div.matrix', {}, this.#grid.element, legend())
  readonly #update: Update
  readonly #errors: Map<string, number>
  readonly #warnings: Map<string, number>
  #selection: Selection | undefined
  #query!: Query

  constructor({ findings }: Model, update: Update) {
    this.#update = update
    this.#errors = tally(findings, 'error')
    this.#warnings = tally(findings, 'warning')
  }

  /** The element must be in the document, to be measured. */
  show(selection: Selection, query: Query): void {
    if (this.#selection && selection !== this.#selection) this.#grid.rewind()
    this.#selection = selection
    this.#query = query
    const { subjects, repos } = selection
    const compact = query.compact !== ''
    this.element.classList.toggle('compact', compact)
    // By the page, so that no cell moves when the detail view opens; less the margins and a scroll bar.
    const room = document.body.clientWidth - 66
    const side = Math.round(Math.max(150, Math.min(420, room * 0.25)))
    const each = Math.floor(Math.max(124, Math.min(320, (room - side) / repos.length)))
    this.#grid.show({
      rows: subjects.length + 1,
      columns: repos.length + 1,
      widths: [side, compact ? 26 : each],
      heights: compact ? [120, 26] : [64, 42],
      draw: ([row, column]) => {
        const [subject, repo] = [subjects[row - 1], repos[column - 1]]
        if (subject) return repo ? this.#cell(subject, repo) : subjectHeader(subject)
        return repo
          ? this.#repoHeader(repo)
          : h(
              'div',
              {},
              h('b', {}, 'Subject'),
              h('small', {}, `${count(subjects.length, 'subject')} in ${count(repos.length, 'repo')}`),
            )
      },
    })
  }

  #open([row, column]: Position): void {
    const [subject, repo] = [this.#selection!.subjects[row - 1], this.#selection!.repos[column - 1]]
    if (subject || repo) this.#update({ subject: subject?.name ?? '', in: repo?.name ?? '' })
  }

  #repoHeader({ name, status }: RepoOutcome): HTMLElement {
    const [errors, warnings] = [this.#errors.get(name), this.#warnings.get(name)]
    const [tone, note] =
      status === 'failed'
        ? ['error', 'not read']
        : errors
          ? ['error', count(errors, 'error')]
          : warnings
            ? ['warning', count(warnings, 'warning')]
            : ['current', 'no findings']
    return h('div', { title: `${name}: ${note}` }, h('b', {}, name), h(`small.${tone}`, {}, note))
  }

  #cell(subject: Subject, repo: RepoOutcome): HTMLElement {
    if (repo.status === 'failed')
      return h('div.failed', { 'aria-label': 'not read' }, mark('unread', 'plain', 'not read'))
    const cell = subject.cells.get(repo.name)
    if (!cell) return h('div.absent', { 'aria-label': 'not used' })
    const [worst] = cell.findings
    const label = `${valueOf(cell)}: ${describeState(worst)}`
    const chip = mark(stateOf(worst), levelOf(worst), short(valueOf(cell)))
    if (cell.findings.length > 1) chip.append(h('small', {}, `+${cell.findings.length - 1}`))
    const selected = this.#query.subject === subject.name && this.#query.in === repo.name
    return h('div', { 'aria-label': label, 'aria-selected': String(selected), title: `${repo.name} · ${label}` }, chip)
  }
}

function subjectHeader(subject: Subject): HTMLElement {
  return h(
    'div',
    { title: subject.name },
    pathName(subject.thing),
    h('small', {}, subject.kind, subject.target !== undefined && ` → ${short(subject.target)}`),
    shareBar(subject),
  )
}
