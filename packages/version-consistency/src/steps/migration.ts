import { rangesMeet } from '@fleet-drift/pin-reader'
import { whyMigration } from '../usage/index.ts'
import type { Obstacle, Step } from './step.ts'

/** Besides a major, semver lets any release break a 0.0.x or a prerelease. */
function mayBreak({ isMajor, from, to }: Step): boolean {
  return (
    isMajor ||
    ((from.version.prerelease || from.version.text.startsWith('0.0.')) && !rangesMeet(from.range, to.version.text))
  )
}

export const migration: Obstacle = step => (mayBreak(step) ? whyMigration(step.repo, step.asker) : undefined)
