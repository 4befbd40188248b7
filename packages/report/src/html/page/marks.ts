import type { PageFinding } from '../data.ts'
import { h } from './dom.ts'
import { isBreaking, levelOf, LEVELS, STATE_NAMES, stateOf, type Level, type State, type Subject } from './model.ts'

/** The state gives the icon; the level gives the colour, the weight and the border. */
export function mark(state: State, level: Level | 'plain', text: string): HTMLElement {
  return h(`span.mark.${level}`, { 'data-state': state }, h('span', {}, text))
}

export function findingMark(finding: PageFinding): HTMLElement {
  const level = levelOf(finding)
  return mark(stateOf(finding), level, isBreaking(finding) ? 'Breaks' : level[0]!.toUpperCase() + level.slice(1))
}

export function describeState(finding: PageFinding | undefined): string {
  const [name, level] = [STATE_NAMES[stateOf(finding)].toLowerCase(), levelOf(finding)]
  return name === level ? name : `${name}, ${level}`
}

/** The share of a subject's repos at each level. */
export function shareBar({ cellsAt }: Subject): HTMLElement {
  const levels = LEVELS.filter(level => cellsAt[level] > 0)
  const parts = levels.map(level => {
    const part = h(`i.${level}`)
    part.style.flexGrow = String(cellsAt[level])
    return part
  })
  const label = levels.map(level => `${level}: ${cellsAt[level]}`).join(', ')
  return h('span.share', { role: 'img', 'aria-label': label, title: label }, parts)
}

export function legend(): HTMLElement {
  const states = Object.entries(STATE_NAMES).map(([state, name]) => mark(state as State, 'plain', name))
  return h(
    'div.legend',
    {},
    states,
    h('span.levels', {}, h('span.mark.error', {}, 'Error'), h('span.mark.warning', {}, 'Warning')),
  )
}

/** The end of a long path says more than its start, so the start gives way when there is no room. */
export function pathName(text: string): HTMLElement {
  const cut = text.length > 24 ? text.lastIndexOf('/') + 1 : 0
  return h('span.name', {}, cut > 0 && h('span', {}, text.slice(0, cut)), h('b', {}, text.slice(cut)))
}

/** Commits and digests are cut to the length that people read. */
export function short(value: string): string {
  return value.replace(/^variant /, '').replace(/\b([\da-f]{8})[\da-f]{4,56}\b/g, '$1')
}
