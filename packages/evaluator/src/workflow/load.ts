import { posix } from 'node:path'
import { childPath, joinPath, memoize, nameOf, Unreadable, type Repo } from '@fleet-drift/core'
import { at, entriesAt, isWorkflow, itemsAt, parseYaml, textAt, type Node } from '@fleet-drift/parsers'
import { readWorkspace } from '@fleet-drift/workspace'
import { Disk, WORKSPACE, type Mount } from '../flow/disk.ts'
import { groupRows, matrixRows } from './matrix.ts'
import type { Job, Step, Workflow } from './model.ts'

const MAX_STEPS = 20_000
/** GitHub's own limit, for both actions and workflows. */
const MAX_NESTING = 10

interface Loader {
  repo: Repo
  namesFolder(text: string): boolean
  count(): void
}

/** Those that can be read. */
export async function allWorkflows(repo: Repo): Promise<Workflow[]> {
  const loaded = await Promise.all(repo.under('.github/workflows').filter(isWorkflow).map(repo.once(workflowLoader)))
  return loaded.filter(workflow => workflow !== undefined)
}

/** Gives a function that loads each workflow once. Call it through `repo.once`. */
export function workflowLoader(repo: Repo): (file: string) => Promise<Workflow | undefined> {
  const load = async (file: string): Promise<Workflow | undefined> => {
    const names = await repo.once(memberNames)
    let steps = 0
    const count = (): void => {
      if (++steps <= MAX_STEPS) return
      throw new Unreadable(`it unfolds to more than the limit of ${MAX_STEPS} steps`, 0, 'Split the workflow.')
    }
    const namesFolder = (text: string): boolean =>
      names.has(text) || (text !== '' && repo.isFolder(joinPath('', text) ?? '/'))
    return loadWorkflow({ repo, namesFolder, count }, [file]).catch((error: unknown) => repo.refuse(file, error))
  }
  return memoize(load)
}

async function memberNames(repo: Repo): Promise<Set<string | undefined>> {
  const { members } = await repo.once(readWorkspace)
  return new Set(members.flatMap(({ name, folder }) => (folder === '' ? [] : [name, nameOf(folder)])))
}

/** `files` is the chain of calls, which ends with the workflow to load. */
async function loadWorkflow(loader: Loader, files: string[], caller?: Job): Promise<Workflow | undefined> {
  const file = files.at(-1)!
  const node = await loader.repo.parse(file, parseYaml)
  if (!node) return undefined
  const workflow: Workflow = { file, node, caller, jobs: new Map() }
  const waiting = new Map(entriesAt(node, 'jobs').map(([id, job]) => [id.toLowerCase(), job]))
  // A job sees only the jobs that were loaded before it, so `needs` cannot go round in a circle.
  const loadJob = async (id: string): Promise<void> => {
    const jobNode = waiting.get(id)
    if (!jobNode) return
    waiting.delete(id)
    const needs = new Map<string, Job[]>()
    for (const needed of itemsAt(jobNode, 'needs').flatMap(item => textAt(item)?.toLowerCase() ?? [])) {
      await Promise.resolve().then(() => loadJob(needed))
      needs.set(needed, workflow.jobs.get(needed) ?? [])
    }
    const jobs: Job[] = []
    const disk = new Disk(loader.repo, checkouts(jobNode))
    for (const rows of groupRows(matrixRows(at(jobNode, 'strategy', 'matrix')), loader.namesFolder)) {
      loader.count()
      const job: Job = { workflow, node: jobNode, rows, disk, needs, steps: [], unfolded: [] }
      const callee = localPath(textAt(jobNode, 'uses'))
      if (callee && mayEnter(files, callee)) job.callee = await loadWorkflow(loader, [...files, callee], job)
      job.steps = await loadSteps(loader, job, itemsAt(jobNode, 'steps'), [file])
      jobs.push(job)
    }
    workflow.jobs.set(id, jobs)
  }
  for (const id of waiting.keys()) await loadJob(id)
  return workflow
}

async function loadSteps(loader: Loader, job: Job, nodes: Node[], files: string[], parent?: Step): Promise<Step[]> {
  const steps: Step[] = []
  for (const node of nodes) {
    loader.count()
    const step: Step = { job, file: files.at(-1)!, node, order: job.unfolded.length, parent }
    steps.push(step)
    job.unfolded.push(step)
    const written = localPath(textAt(node, 'uses'))
    const folder = written === undefined ? undefined : job.disk.locate(posix.resolve(WORKSPACE, written))
    const file =
      folder === undefined
        ? undefined
        : ['action.yml', 'action.yaml'].map(name => childPath(folder, name)).find(path => loader.repo.isFile(path))
    const action = file && mayEnter(files, file) && (await loader.repo.parse(file, parseYaml))
    if (action)
      step.action = {
        file,
        node: action,
        steps: await loadSteps(loader, job, itemsAt(action, 'runs', 'steps'), [...files, file], step),
      }
  }
  return steps
}

function mayEnter(files: string[], file: string): boolean {
  return files.length < MAX_NESTING && !files.includes(file)
}

function localPath(uses: string | undefined): string | undefined {
  return uses?.startsWith('./') ? joinPath('', uses) : undefined
}

/** A job that says nothing else has the repo at the root of its workspace. */
function checkouts(job: Node): Mount[] {
  const mounts = itemsAt(job, 'steps').flatMap((step): Mount[] => {
    if (!/^actions\/checkout@/i.test(textAt(step, 'uses') ?? '')) return []
    const folder = (textAt(step, 'with', 'path') ?? '.').replace(/^\$\{\{ ?github\.workspace ?\}\}/, '.')
    const isOwn = /github\.repository\b|head\.repo|^$/.test(textAt(step, 'with', 'repository') ?? '')
    return [{ at: posix.resolve(WORKSPACE, folder), path: isOwn ? '' : undefined }]
  })
  const isPlaced = mounts.some(mount => mount.path === '' || mount.at === WORKSPACE)
  const all = isPlaced ? mounts : [{ at: WORKSPACE, path: '' }, ...mounts]
  return all.sort((a, b) => a.at.length - b.at.length || Number(a.path === '') - Number(b.path === ''))
}
