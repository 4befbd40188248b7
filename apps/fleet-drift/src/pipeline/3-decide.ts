// Stage 3: the value that wins, for each subject.
import { subjectFilter } from '@fleet-drift/core'
import { isPartial, readingOf, type DecidedRun, type Run } from './run.ts'

export async function decide(run: Run): Promise<DecidedRun> {
  const { request, repos, rules, fleet, targets = [] } = run
  // A targets file must also serve repos that are not here.
  const exhaustive = request.targetsOut !== undefined
  if (!fleet || isPartial(request)) return { ...run, decision: { targets, conflicts: [], contents: new Map() } }
  // The other rules need to know only which files are copies.
  const compares = exhaustive || rules.some(({ id }) => id.startsWith('fleet/'))
  const [{ decideTargets }, { historiesOf }] = await Promise.all([
    import('@fleet-drift/fleet'),
    import('@fleet-drift/inventory/histories'),
  ])
  const settings = fleet.config.fleet ?? {}
  const inventories = repos.flatMap(({ inventory }) => inventory ?? [])
  const histories = historiesOf(repos, settings, readingOf(run))
  return {
    ...run,
    decision: await decideTargets(inventories, settings, histories, {
      wants: compares ? subjectFilter(request.subjects) : () => false,
      exhaustive,
      // That mode asks each upstream for its tags anyway.
      asksUpstream: request.mode === 'open-prs',
      isPlanned:
        request.command === 'sync' ? severity => severity === 'error' || request.subjects !== undefined : undefined,
    }),
  }
}
