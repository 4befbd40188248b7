import type { PageData } from '../data.ts'
import { Detail } from './detail.ts'
import { count, fill, h } from './dom.ts'
import { findingList } from './list.ts'
import { Matrix } from './matrix.ts'
import { buildModel } from './model.ts'
import { overview } from './overview.ts'
import { NO_FILTERS, readQuery, writeQuery, type Query } from './query.ts'
import { select } from './selection.ts'
import { Toolbar, type View } from './toolbar.ts'

const model = buildModel(JSON.parse(document.getElementById('data')!.textContent!) as PageData)
let query = readQuery()
let selection = select(model, query)

const toolbar = new Toolbar(model, update)
const matrix = new Matrix(model, update)
const detail = new Detail(model, update)
const content = h('div.content')
const coverage = h(
  'footer.coverage',
  {},
  model.data.coverage.map(line => h('p', {}, line)),
)
const status = h('p.unseen', { role: 'status' })

function update(changes: Partial<Query>): void {
  const before = query
  query = { ...query, ...changes }
  const changed = (...keys: (keyof Query)[]): boolean => keys.some(key => query[key] !== before[key])
  writeQuery(query)
  if (changed('search', 'repo', 'kind', 'severity', 'all', 'view', 'compact')) {
    selection = select(model, query)
    showContent()
  } else redrawMatrix()
  if (changed('subject', 'in')) detail.show(query)
}

function showContent(): void {
  const usual: View = model.data.command === 'check' ? 'list' : 'matrix'
  const view = query.view === 'list' || query.view === 'matrix' ? query.view : usual
  const { findings, subjects } = selection
  toolbar.show(query, view)
  status.textContent = `${count(findings.length, 'finding')}, ${count(subjects.length, 'subject')}`
  if ((view === 'list' ? findings : subjects).length === 0) fill(content, [nothing()])
  else fill(content, [view === 'list' ? findingList(model, findings, update) : matrix.element])
  redrawMatrix()
}

function redrawMatrix(): void {
  if (matrix.element.isConnected) matrix.show(selection, query)
}

function nothing(): HTMLElement {
  if (query.search || query.repo || query.kind || query.severity) {
    return h(
      'div.nothing',
      {},
      h('p', {}, 'Nothing matches.'),
      h('button', { click: () => update(NO_FILTERS) }, 'Clear the filters'),
    )
  }
  const complete = model.data.repos.every(repo => repo.status === 'ok')
  return h('div.nothing', {}, h('p', {}, complete ? 'No findings.' : 'No findings in what could be read.'))
}

document.body.append(h('main', {}, overview(model, update), toolbar.element, content, coverage, status), detail.element)
detail.show(query)
showContent()

// The window, and the detail view opening beside it, both change the room that the matrix has.
new ResizeObserver(() => requestAnimationFrame(redrawMatrix)).observe(content)
addEventListener('hashchange', () => update(readQuery()))
addEventListener('keydown', event => {
  if (event.key === 'Escape' && !detail.element.hidden) update({ subject: '', in: '' })
  else if (event.key === '/' && event.target !== toolbar.search) toolbar.search.focus()
  else return
  event.preventDefault()
})
