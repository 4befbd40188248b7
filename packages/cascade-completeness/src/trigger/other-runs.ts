// The ways in which a filtered workflow runs anyway, so that a gap in its filter is closed soon after.
import { nameOf, type Repo } from '@fleet-drift/core'
import { at, entriesAt, isWorkflow, itemsAt, parseYaml, textAt, type Node } from '@fleet-drift/parsers'

const ON_CHANGE = ['push', 'pull_request', 'pull_request_target', 'merge_group', 'schedule']

/**
 * A clause that says how, or undefined if the filter alone decides.
 * @param isOfJob The filter is a step's, so it also applies to a run that another event starts.
 */
export async function otherRunOf(repo: Repo, file: string, isOfJob: boolean): Promise<string | undefined> {
  const on = at(await repo.parse(file, parseYaml), 'on')
  if (at(on, 'schedule')) return 'the workflow also runs on a schedule'
  if (isOfJob) return undefined
  if (runsUnfiltered(on)) return 'another event starts the workflow with no filter'
  if (!at(on, 'workflow_call')) return undefined
  for (const caller of await repo.search(repo.under('.github/workflows').filter(isWorkflow), `./${file}`)) {
    const root = await repo.parse(caller.file, parseYaml)
    const calls = entriesAt(root, 'jobs').some(([, job]) => textAt(job, 'uses') === `./${file}`)
    if (calls && runsUnfiltered(at(root, 'on'))) return `${nameOf(caller.file)} also runs it, with no filter`
  }
  return undefined
}

function runsUnfiltered(on: Node | undefined): boolean {
  if (on?.kind !== 'map') return [on, ...itemsAt(on)].some(event => ON_CHANGE.includes(textAt(event) ?? ''))
  return ON_CHANGE.some(event => {
    const settings = at(on, event)
    // A push of a tag is a release, which comes too late to count.
    const isForTags = at(settings, 'tags') && !at(settings, 'branches')
    return settings && !isForTags && !at(settings, 'paths') && !at(settings, 'paths-ignore')
  })
}
