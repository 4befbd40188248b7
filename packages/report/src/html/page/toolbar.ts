import { h } from './dom.ts'
import type { Model } from './model.ts'
import type { Query, Update } from './query.ts'

export type View = 'matrix' | 'list'

/** The controls. They are made once, so that typing never loses the focus. */
export class Toolbar {
  readonly element: HTMLElement
  readonly search: HTMLInputElement
  readonly #update: Update
  /** Each makes one control show the query. */
  readonly #refreshers: ((query: Query, view: View) => void)[] = []

  constructor({ data, subjects }: Model, update: Update) {
    this.#update = update
    this.search = h('input', {
      type: 'search',
      placeholder: 'Search subjects, repos, files, values',
      'aria-label': 'Search',
      'aria-keyshortcuts': '/',
      input: () => update({ search: this.search.value }),
    }) as HTMLInputElement
    this.#refreshers.push(query => (this.search.value = query.search))
    const kinds = new Set([...subjects.values()].map(subject => subject.kind))
    this.element = h(
      'div.toolbar',
      { role: 'search' },
      h(
        'div.views',
        { role: 'group', 'aria-label': 'View' },
        this.#tab('matrix', 'Matrix'),
        this.#tab('list', 'Findings'),
      ),
      this.search,
      data.repos.length > 1 && this.#choice('repo', 'All repos', data.repos.map(repo => repo.name).sort()),
      this.#choice('kind', 'All kinds', [...kinds].sort()),
      this.#choice('severity', 'All severities', ['breaks', 'error', 'warning', 'allowed']),
      this.#switch('all', 'Subjects in step'),
      this.#switch('compact', 'Compact'),
    )
  }

  show(query: Query, view: View): void {
    for (const refresh of this.#refreshers) refresh(query, view)
  }

  #tab(name: View, label: string): HTMLElement {
    const button = h('button', { click: () => this.#update({ view: name }) }, label)
    this.#refreshers.push((_, view) => button.setAttribute('aria-pressed', String(view === name)))
    return button
  }

  #choice(key: keyof Query, any: string, names: string[]): HTMLElement {
    const values = ['', ...names]
    const select = h(
      'select',
      { 'aria-label': `Filter by ${key}`, change: () => this.#update({ [key]: values[select.selectedIndex] }) },
      values.map(value => h('option', {}, value || any)),
    ) as HTMLSelectElement
    this.#refreshers.push(query => {
      select.selectedIndex = values.indexOf(query[key])
      select.classList.toggle('set', query[key] !== '')
    })
    return select
  }

  #switch(key: keyof Query, text: string): HTMLElement {
    const box = h('input', {
      type: 'checkbox',
      change: () => this.#update({ [key]: box.checked ? '1' : '' }),
    }) as HTMLInputElement
    const label = h('label', {}, box, text)
    this.#refreshers.push((query, view) => {
      box.checked = query[key] !== ''
      label.hidden = view !== 'matrix'
    })
    return label
  }
}
