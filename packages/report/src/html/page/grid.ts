import { h } from './dom.ts'

/** A cell's row and column. Row 0 and column 0 are the headers, which stay in view. */
export type Position = [row: number, column: number]

export interface Layout {
  rows: number
  columns: number
  /** In pixels: of the header column or row, then of each other one. */
  widths: [number, number]
  heights: [number, number]
  draw(position: Position): HTMLElement
}

const SPARE = 2
const ACTIVE = 'active-cell'

/** A grid of any size that keeps only the cells in view in the document, and is one stop for the Tab key. */
export class Grid {
  readonly element: HTMLElement
  readonly #canvas = h('div.canvas', { role: 'rowgroup' })
  readonly #open: (position: Position) => void
  #layout!: Layout
  #active: Position = [1, 1]

  constructor(label: string, open: (position: Position) => void) {
    this.#open = open
    this.element = h(
      'div.grid',
      {
        role: 'grid',
        tabindex: 0,
        'aria-label': label,
        scroll: () => this.#draw(),
        keydown: event => this.#press(event as KeyboardEvent),
        click: event => this.#click(event),
      },
      this.#canvas,
    )
  }

  show(layout: Layout): void {
    const { rows, columns, widths, heights } = (this.#layout = layout)
    this.#active = this.#within(this.#active)
    this.#canvas.replaceChildren()
    this.element.setAttribute('aria-rowcount', String(rows))
    this.element.setAttribute('aria-colcount', String(columns))
    this.#canvas.style.width = `${offset(widths, columns)}px`
    this.#canvas.style.height = `${offset(heights, rows)}px`
    this.#draw()
  }

  rewind(): void {
    this.#active = [1, 1]
    this.element.scrollTo(0, 0)
  }

  #draw(): void {
    const { rows, columns, widths, heights } = this.#layout
    const { scrollTop, scrollLeft, clientHeight, clientWidth } = this.element
    const shownRows = inView(scrollTop, clientHeight, heights, rows, this.#active[0])
    const shownColumns = inView(scrollLeft, clientWidth, widths, columns, this.#active[1])
    reconcile(this.#canvas, 'aria-rowindex', shownRows, row => this.#row(row))
    shownRows.forEach((row, at) => {
      reconcile(this.#canvas.children[at]!, 'aria-colindex', shownColumns, column => this.#cell(row, column))
    })
    const active =
      this.#canvas.children[shownRows.indexOf(this.#active[0])]!.children[shownColumns.indexOf(this.#active[1])]!
    if (active.id === ACTIVE) return
    document.getElementById(ACTIVE)?.removeAttribute('id')
    active.id = ACTIVE
    // Set anew, so that a screen reader notices that the id has moved.
    this.element.setAttribute('aria-activedescendant', ACTIVE)
  }

  #row(row: number): HTMLElement {
    const { heights } = this.#layout
    const element = h('div', { role: 'row' })
    element.style.top = `${offset(heights, row)}px`
    element.style.height = `${heights[row === 0 ? 0 : 1]}px`
    return element
  }

  #cell(row: number, column: number): HTMLElement {
    const { widths, draw } = this.#layout
    const cell = draw([row, column])
    cell.setAttribute('role', row === 0 ? 'columnheader' : column === 0 ? 'rowheader' : 'gridcell')
    cell.style.left = `${offset(widths, column)}px`
    cell.style.width = `${widths[column === 0 ? 0 : 1]}px`
    return cell
  }

  #click({ target }: Event): void {
    const [row, column] = ['aria-rowindex', 'aria-colindex'].map(name =>
      (target as Element).closest(`[${name}]`)?.getAttribute(name),
    )
    if (!row || !column) return
    this.#moveTo([Number(row) - 1, Number(column) - 1])
    this.#open(this.#active)
  }

  #press(event: KeyboardEvent): void {
    if (event.altKey || event.metaKey) return
    const [row, column] = this.#active
    const page = Math.floor(this.element.clientHeight / this.#layout.heights[1]) - 2
    const moves: Record<string, Position> = {
      ArrowUp: [row - 1, column],
      ArrowDown: [row + 1, column],
      ArrowLeft: [row, column - 1],
      ArrowRight: [row, column + 1],
      PageUp: [row - page, column],
      PageDown: [row + page, column],
      Home: [event.ctrlKey ? 0 : row, 0],
      End: [event.ctrlKey ? Infinity : row, Infinity],
    }
    if (event.key === 'Enter' || event.key === ' ') this.#open(this.#active)
    else if (event.key in moves) this.#moveTo(moves[event.key]!)
    else return
    event.preventDefault()
  }

  #moveTo(position: Position): void {
    const [row, column] = (this.#active = this.#within(position))
    const { element } = this
    element.scrollTop = revealing(row, this.#layout.heights, element.scrollTop, element.clientHeight)
    element.scrollLeft = revealing(column, this.#layout.widths, element.scrollLeft, element.clientWidth)
    this.#draw()
  }

  #within([row, column]: Position): Position {
    const { rows, columns } = this.#layout
    return [Math.max(0, Math.min(row, rows - 1)), Math.max(0, Math.min(column, columns - 1))]
  }
}

/** Gives `parent` one child for each of the rising indexes. Those that it has already stay, which keeps scrolling cheap. */
function reconcile(parent: Element, attribute: string, indexes: number[], make: (index: number) => HTMLElement): void {
  const indexOf = (child: Element): number => Number(child.getAttribute(attribute)) - 1
  for (const child of Array.from(parent.children)) if (!indexes.includes(indexOf(child))) child.remove()
  let next = parent.firstElementChild
  for (const index of indexes) {
    if (next && indexOf(next) === index) next = next.nextElementSibling
    else parent.insertBefore(make(index), next).setAttribute(attribute, String(index + 1))
  }
}

function offset([header, each]: [number, number], index: number): number {
  return index === 0 ? 0 : header + (index - 1) * each
}

/** The header, the indexes in view, and the active one, which a screen reader must always find. */
function inView(
  scroll: number,
  room: number,
  [header, each]: [number, number],
  total: number,
  active: number,
): number[] {
  const indexes = new Set([0, active])
  const last = Math.min(total - 1, Math.ceil((scroll + room - header) / each) + SPARE)
  for (let index = Math.max(1, Math.floor(scroll / each) + 1 - SPARE); index <= last; index++) indexes.add(index)
  return [...indexes].sort((a, b) => a - b)
}

/** The nearest scroll position at which an index is clear of both the header and the far edge. */
function revealing(index: number, sizes: [number, number], scroll: number, room: number): number {
  if (index === 0) return scroll
  return Math.min(Math.max(scroll, offset(sizes, index + 1) - room), offset(sizes, index) - sizes[0])
}
