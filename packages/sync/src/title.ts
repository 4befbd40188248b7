import type { Change } from '@fleet-drift/core'

const PREFIX = 'chore(sync): cascade '
const LIMIT = 72
const SHORTEST_THING = 16

/** The commit's subject and the pull request's title. It names a source only if all steps share it. */
export function titleOf({ thing, steps }: Change): string {
  const [source, ...others] = new Set(steps.map(step => step.source?.repo))
  const name = [...inert(thing)]
  let from = source === undefined || others.length > 0 ? '' : ` from ${inert(source)}`
  if (PREFIX.length + Math.min(name.length, SHORTEST_THING) + from.length > LIMIT) from = ''
  const room = LIMIT - PREFIX.length - from.length
  // The end of a path says more than its start.
  let shown = name.join('')
  for (let cut = Math.max(1, name.length - room); shown.length > room; cut++) shown = `…${name.slice(cut).join('')}`
  return PREFIX + (shown.startsWith('…') ? shown.replace(/^…[^/]*\//, '…/') : shown) + from
}

/**
 * Text from a repo, for a title or a commit message. Those have no escaping, and GitHub acts on their mentions, closing
 * keywords and `[skip ci]`. A package's scope stays: it could mention only a team of the repo's own organisation.
 */
export function inert(text: string): string {
  return text
    .replace(/[^\p{L}\p{M}\p{N} @/._+:,()~^<>=*|-]/gu, '_')
    .replace(/(?<!\w)@(?![\w.-]{1,214}\/)/g, '_')
    .replace(/\b(close[sd]?|fix(?:e[sd])?|resolve[sd]?)[: ]+/gi, '$1_')
}
