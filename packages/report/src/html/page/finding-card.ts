import type { Place } from '@fleet-drift/core'
import { changedParts } from '../../changed-parts.ts'
import { lineUrl } from '../../links.ts'
import type { PageFinding } from '../data.ts'
import { h, sentence, type Child } from './dom.ts'
import { findingMark } from './marks.ts'
import type { Model } from './model.ts'

const MAX_RELATED = 8
const MAX_DIFF_LINES = 400

export function findingCard(model: Model, finding: PageFinding): HTMLElement {
  const { rule, message, saw, wanted, related, why, reason, fix, diff } = finding
  const fact = (label: string, ...value: Child[]): Child[] => [h('dt', {}, label), h('dd', {}, value)]
  const matters = model.data.rules.find(({ id }) => id === rule)?.why
  const command = commandOf(finding)
  return h(
    'article.card',
    {},
    h('header', {}, findingMark(finding), h('code', {}, rule)),
    h('p', {}, sentence(message)),
    h(
      'dl',
      {},
      fact('Place', placeLink(model, finding, { exists: rule !== 'fleet/missing' })),
      related.length > 0 &&
        fact(
          'Against',
          ...related
            .slice(0, MAX_RELATED)
            .map(place => placeLink(model, place, { withRepo: place.repo !== finding.repo })),
        ),
      why !== undefined && fact('Why it wins', ...sentence(why)),
      reason !== undefined && fact('Allowed', reason),
    ),
    diffBlock(diff ?? `-${saw}\n+${wanted}`),
    h('p', {}, h('b', {}, 'Fix: '), sentence(fix)),
    command !== undefined && commandBox(command),
    matters !== undefined && h('details', {}, h('summary', {}, 'Why this rule matters'), h('p', {}, sentence(matters))),
  )
}

export function placeLink(
  { repos }: Model,
  { repo, file, line }: Place,
  { withRepo = false, exists = true }: { withRepo?: boolean; exists?: boolean } = {},
): HTMLElement {
  const href = exists ? lineUrl(repos.get(repo), file, line) : undefined
  const text = `${withRepo ? `${repo} ` : ''}${file}${exists ? `:${line}` : ''}`
  return href ? h('a.place', { href, target: '_blank', rel: 'noreferrer' }, text) : h('span.place', {}, text)
}

/** Only the product writes the fix of a fixable finding, so only that is offered for pasting into a shell. */
export function commandOf({ fixable, fix, subject, reason }: PageFinding): string | undefined {
  return fixable && reason === undefined && !subject.includes('`') ? /`(fleet-drift [^`]+)`/.exec(fix)?.[1] : undefined
}

export function commandBox(command: string): HTMLElement {
  const text = h('code', {}, command)
  const click = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text.textContent!)
      button.textContent = 'Copied'
    } catch {
      // There is no clipboard on a page served over plain HTTP.
      getSelection()?.selectAllChildren(text)
      button.textContent = 'Selected'
    }
  }
  const button = h('button', { click, 'aria-live': 'polite' }, 'Copy')
  return h('div.command', {}, text, button)
}

function diffBlock(diff: string): HTMLElement {
  const lines = diff.replaceAll('\t', '    ').split('\n')
  const changed = changedParts(lines)
  const rows = lines.slice(0, MAX_DIFF_LINES).map((line, index) => {
    const tag = line[0] === '+' ? 'ins' : line[0] === '-' ? 'del' : line[0] === '@' ? 'span.hunk' : 'span'
    const part = changed.get(index)
    if (!part) return h(tag, {}, line || ' ')
    return h(tag, {}, line.slice(0, part[0]), h('mark', {}, line.slice(...part)), line.slice(part[1]))
  })
  const cut = lines.length > MAX_DIFF_LINES && h('span.hunk', {}, `… ${lines.length - MAX_DIFF_LINES} more lines`)
  return h('pre.diff', {}, rows, cut)
}
