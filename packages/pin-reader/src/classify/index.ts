// The one step between reading and judging. No rule looks at a folder's name or a file's header: it asks the pin.
import type { Pin, Repo, StatedPin } from '@fleet-drift/core'
import { attachBlockers } from '../ties/blockers.ts'
import { attachFollowers } from '../ties/followers.ts'
import { limitActionMajors } from '../ties/action-majors.ts'
import { classifyDependencies } from './dependencies.ts'
import { classifyFiles } from './files.ts'
import { holdPseudoVersions } from './marks.ts'
import { holdNamed } from './named-majors.ts'
import { withoutUngoverned } from './nested-projects.ts'
import { classifyTools } from './tools.ts'

const STEPS = {
  tool: [classifyTools, attachBlockers, attachFollowers],
  dependency: [classifyDependencies, attachBlockers, attachFollowers],
  action: [limitActionMajors],
  other: [holdPseudoVersions],
}

/** Gives each pin its role, reach, owner and ties. `stated` holds all of the repo's pins of their kind. */
export async function classify(
  repo: Repo,
  stated: readonly StatedPin[],
  kind: keyof typeof STEPS = 'other',
): Promise<Pin[]> {
  if (stated.length === 0) return []
  const placed = await classifyFiles(repo, stated)
  const pins = kind === 'tool' ? await withoutUngoverned(repo, placed) : placed
  for (const step of [holdNamed, ...STEPS[kind]]) await step(repo, pins)
  return pins
}
