import type { Change } from '@fleet-drift/core'
import { isVersion } from './values.ts'

const USUAL = 'chore(sync): cascade {thing} from {repo}'
const LIMIT = 72
const SHORTEST_THING = 16

/** The commit's subject and the pull request's title. It names a source, or a version, only if all steps share it.
 * One that is too long loses its source, and then the end of its subject. */
export function titleOf({ thing, steps: all, titlePattern = USUAL }: Change): string {
  const steps = all.filter(({ comesAlong }) => !comesAlong)
  const shared = (values: (string | undefined)[]): string => (new Set(values).size === 1 ? inert(values[0] ?? '') : '')
  const version = shared(steps.map(({ to }) => (isVersion(to) ? to : undefined)))
  const name = inert(thing)
  const repo = shared(steps.map(step => step.source?.repo))
  const whole = filled(titlePattern, { thing: name, version, repo })
  if (whole.length <= LIMIT) return whole
  const room = Math.max(LIMIT - filled(titlePattern, { thing: '.', version, repo: '' }).length + 1, SHORTEST_THING)
  const shown = name.length > room ? `${name.slice(0, room - 1).replace(/[\ud800-\udbff]$/, '')}…` : name
  return filled(titlePattern, { thing: shown, version, repo: '' })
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
