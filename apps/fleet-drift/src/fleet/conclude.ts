import { groupBy, nearest, UserError, type Holding, type Outcome } from '@fleet-drift/core'
import { holdingsOf, judgeBy } from '@fleet-drift/fleet'
import { settle } from '../repo/settle.ts'
import { selectedRules } from '../rules.ts'
import { outcomeOf, subjectFilter, type Survey } from './survey.ts'

/** @param compared False for a shard, which has seen too little of the fleet to compare it. */
export function conclude(survey: Survey, subjects: string[] | undefined, compared: boolean = true): Outcome {
  const { repos, decision, config, configName, brief } = survey
  const inventories = repos.flatMap(({ inventory }) => inventory ?? [])
  const judge = judgeBy(decision, config.fleet ?? {})
  const drifted = compared ? inventories.flatMap(inventory => judge(inventory).map(({ finding }) => finding)) : []
  const rules = selectedRules(brief.only).filter(
    ({ id }) => id !== 'cascade/version-bump' && (compared || !id.startsWith('fleet/')),
  )
  const wants = subjectFilter(subjects)
  const isWhole = compared && repos.every(({ error }) => error === undefined)
  const byRepo = groupBy([...drifted, ...decision.conflicts], ({ repo }) => repo)
  const settled = settle(inventories, byRepo, {
    rules,

    wants,
    audit: { config, name: configName, isWhole },
  })
  if (isWhole) refuseUnknownSubjects(survey, subjects)
  const holdings = (): Holding[] => inventories.flatMap(holdingsOf).filter(({ subject }) => wants?.(subject) ?? true)
  return { command: 'audit', repos: repos.map(outcomeOf), ...settled, rules, holdings }
}

/** A slip in `--subject` would otherwise pass as clean. */
export function refuseUnknownSubjects({ repos }: Survey, patterns: readonly string[] | undefined): void {
  if (!patterns) return
  const held = new Set<string>()
  for (const { inventory } of repos) {
    for (const { subject } of inventory ? [...inventory.pins, ...inventory.copies, ...inventory.findings] : [])
      held.add(subject)
  }
  const subjects = [...held]
  for (const pattern of patterns) {
    if (/\*|^(?:path|cache|pattern):/.test(pattern) || subjects.some(subjectFilter([pattern])!)) continue
    const guess = nearest(pattern, subjects)
    throw new UserError(
      `--subject names "${pattern}", which no repo has. ${guess ? `Write "${guess}".` : 'Run `fleet-drift pins` to see the subjects of a repo.'}`,
    )
  }
}
