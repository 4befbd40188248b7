import type { Change } from '@fleet-drift/core'
import { isVersion } from './values.ts'

const USUAL = 'chore(sync): cascade {thing} from {repo}'
const LIMIT = 72
const SHORTEST_THING = 16

/** The commit's subject and the pull request's title. It names a source, or a version, only if all steps share it. */
export function titleOf({ thing, steps, titlePattern = USUAL }: Change): string {
  const shared = (values: (string | undefined)[]): string => (new Set(values).size === 1 ? inert(values[0] ?? '') : '')
  const version = shared(steps.map(({ to }) => (isVersion(to) ? to : undefined)))
  const name = [...inert(thing)]
  let repo = shared(steps.map(step => step.source?.repo))
  const roomFor = (): number => LIMIT - filled(titlePattern, { thing: '.', version, repo }).length + 1
  if (roomFor() < Math.min(name.length, SHORTEST_THING)) repo = ''
  const room = Math.max(roomFor(), SHORTEST_THING)
  // The end of a path says more than its start.
  let shown = name.join('')
  for (let cut = Math.max(1, name.length - room); shown.length > room; cut++) shown = `…${name.slice(cut).join('')}`
  return filled(titlePattern, {
    thing: shown.startsWith('…') ? shown.replace(/^…[^/]*\//, '…/') : shown,
    version,
    repo,
  })
}

/** A part with no value is left out, with the word that leads up to it and the brackets around it. */
function filled(pattern: string, values: Record<string, string>): string {
  return pattern
    .replace(
      /( ?\(?(?:\b(?:from|to|in|at|of) )?)\{(thing|version|repo)\}(\)?)/g,
      (_, lead: string, key: string, end: string) =>
        values[key] ? lead + values[key] + end : lead.includes('(') === (end !== '') ? '' : end || ' (',
    )
    .trim()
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
