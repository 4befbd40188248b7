import { groupBy } from '@fleet-drift/core/collections'
import type { RepoOutcome } from '@fleet-drift/core'
import { count, fill, h, paged, type Child } from './dom.ts'
import { commandBox, commandOf, findingCard, placeLink } from './finding-card.ts'
import { describeState, mark, short } from './marks.ts'
import { isSyncable, levelOf, LEVELS, stateOf, valueOf, type Cell, type Model, type Subject } from './model.ts'
import { NO_FILTERS, type Query, type Update } from './query.ts'

const PAGE = 30

/** The panel at the side: one cell, one subject across the fleet, or one repo. */
export class Detail {
  readonly element = h('aside.detail', { 'aria-label': 'Details', tabindex: -1, hidden: '' })
  readonly #model: Model
  readonly #update: Update
  #opener: Element | null = null

  constructor(model: Model, update: Update) {
    this.#model = model
    this.#update = update
  }

  show(query: Query): void {
    const { element } = this
    const [subject, repo] = [this.#model.subjects.get(query.subject), this.#model.repos.get(query.in)]
    const wasOpen = !element.hidden
    if (!element.contains(document.activeElement)) this.#opener = document.activeElement
    element.hidden = !subject && !repo
    if (element.hidden) {
      if (wasOpen && this.#opener instanceof HTMLElement) this.#opener.focus({ preventScroll: true })
      return
    }
    const close = h(
      'button.close',
      { click: () => this.#update({ subject: '', in: '' }), 'aria-label': 'Close', title: 'Close (Esc)' },
      '×',
    )
    const title = h(
      'div',
      {},
      h('h2', {}, (subject ?? repo)!.name),
      subject && repo && h('small', {}, `in ${repo.name}`),
    )
    const body = !repo
      ? this.#subject(subject!)
      : subject && repo.status === 'ok'
        ? this.#cell(subject, repo)
        : this.#repo(repo)
    fill(element, [h('header', {}, title, close), ...body])
    element.scrollTop = 0
    element.focus({ preventScroll: true })
  }

  #cell(subject: Subject, repo: RepoOutcome): Child[] {
    const cell = subject.cells.get(repo.name)
    const everywhere = h('button.more', { click: () => this.#update({ in: '' }) }, 'See this subject in every repo')
    if (!cell) return [h('p', {}, `Nothing about this subject was found in ${repo.name}.`), everywhere]
    const cards = paged(cell.findings, PAGE, finding => findingCard(this.#model, finding))
    if (cards.length === 0) {
      const { value } = cell.holding!
      cards.push(
        h(
          'article.card',
          {},
          h('header', {}, mark('current', 'current', 'Current'), h('code', {}, value)),
          placeLink(this.#model, cell.holding!),
        ),
      )
    }
    return [...cards, this.#model.repos.size > 1 && everywhere]
  }

  #subject(subject: Subject): Child[] {
    const cells = [...subject.cells.values()]
    const syncable = cells.flatMap(cell => cell.findings).find(isSyncable)
    const command = syncable && commandOf(syncable)
    const variants = groupBy(
      cells.sort((a, b) => rank(a) - rank(b)),
      cell => `${describeState(cell.findings[0])} ${valueOf(cell)}`,
    )
    return [
      subject.target !== undefined &&
        h('p', {}, h('code', {}, subject.target), ' wins', syncable?.why ? `: ${syncable.why}` : '.'),
      command !== undefined && commandBox(command),
      ...paged([...variants.values()], PAGE, holders => this.#variant(holders)),
    ]
  }

  #variant(cells: Cell[]): HTMLElement {
    const [worst] = cells[0]!.findings
    const chip = mark(stateOf(worst), levelOf(worst), short(valueOf(cells[0]!)))
    return h(
      'article.card',
      {},
      h('header', {}, chip, h('small', {}, `${describeState(worst)} · ${count(cells.length, 'repo')}`)),
      h(
        'div.holders',
        {},
        paged(cells, PAGE, ({ repo }) => h('button', { click: () => this.#update({ in: repo }) }, repo)),
      ),
    )
  }

  #repo({ name, source, commit, error }: RepoOutcome): Child[] {
    const findings = this.#model.findings.filter(finding => finding.repo === name)
    const filter = (): void => this.#update({ ...NO_FILTERS, repo: name, view: 'list', subject: '', in: '' })
    return [
      h(
        'dl',
        {},
        h('dt', {}, 'Source'),
        h('dd', {}, source),
        !!commit && [h('dt', {}, 'Commit'), h('dd', {}, h('code', {}, commit))],
      ),
      error !== undefined &&
        h(
          'section.unread',
          {},
          h('h2', {}, 'It could not be read'),
          error.split('\n').map(line => h('p', {}, line)),
        ),
      findings.length > 0 && h('button.more', { click: filter }, `List its ${count(findings.length, 'finding')}`),
    ]
  }
}

function rank(cell: Cell): number {
  return LEVELS.indexOf(levelOf(cell.findings[0]))
}
