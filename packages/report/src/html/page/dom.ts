import { visible } from '@fleet-drift/core/printable'

export type Child = Node | string | false | undefined
type Attributes = Record<string, string | number | undefined | ((event: Event) => void)>

/**
 * Makes an element from `tag.class.class`. An attribute that is a function listens for the event of its name.
 * Strings only ever become text nodes: this is the one way in which text from a repo enters the page.
 */
export function h(selector: string, attributes: Attributes = {}, ...children: (Child | Child[])[]): HTMLElement {
  const [tag, ...classes] = selector.split('.')
  const element = document.createElement(tag!)
  if (classes.length > 0) element.className = classes.join(' ')
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value)
    else if (value !== undefined) element.setAttribute(name, visible(String(value)))
  }
  fill(element, children.flat())
  return element
}

export function fill(element: HTMLElement, children: Child[]): void {
  element.replaceChildren()
  for (const child of children) if (child) element.append(typeof child === 'string' ? visible(child) : child)
}

/** Shows the backticked parts of a sentence as code. */
export function sentence(text: string): Child[] {
  return text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? h('code', {}, part) : part))
}

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`
}

/** Draws a long list a part at a time. */
export function paged<T>(items: readonly T[], size: number, draw: (item: T) => HTMLElement): HTMLElement[] {
  const page = items.slice(0, size).map(draw)
  if (items.length <= size) return page
  const click = (): void => {
    const next = paged(items.slice(size), size, draw)
    more.replaceWith(...next)
    if (next[0]!.tabIndex < 0) next[0]!.tabIndex = -1
    next[0]!.focus()
  }
  const more = h('button.more', { click }, `Show more (${(items.length - size).toLocaleString('en')} left)`)
  return [...page, more]
}
