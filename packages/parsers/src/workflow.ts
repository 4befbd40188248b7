import type { Node } from './tree.ts'
import { at, expectAt, expectKind, type MapNode } from './tree.ts'

export function isWorkflow(path: string): boolean {
  return path.startsWith('.github/workflows/') && /^[^/]+\.ya?ml$/.test(path.slice('.github/workflows/'.length))
}

export function isActionFile(path: string): boolean {
  return path.endsWith('ml') && /(?:^|\/)action\.ya?ml$/.test(path)
}

/** The jobs and steps of a workflow, or the steps of a composite action. */
export function partsOf(root: Node): { jobs: MapNode[]; steps: MapNode[] } {
  const top = root.kind === 'map' ? root : undefined
  const jobs = [...(expectAt(top, 'jobs', 'map')?.entries ?? [])].flatMap(
    ([name, job]) => expectKind(job, 'map', `the job "${name}"`) ?? [],
  )
  const runs = at(top, 'runs')
  const steps = (runs?.kind === 'map' ? [...jobs, runs] : jobs).flatMap(holder =>
    (expectAt(holder, 'steps', 'list')?.items ?? []).flatMap(step => expectKind(step, 'map', 'a step') ?? []),
  )
  return { jobs, steps }
}
