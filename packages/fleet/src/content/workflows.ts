// The workflows that a fleet shares without saying so.
import { groupBy, type Repo } from '@fleet-drift/core'
import { at, entriesAt, isWorkflow, leavesOf, parseYaml } from '@fleet-drift/parsers'
import { digestOf } from './version.ts'

export type Outline = [file: string, digest: string]

/** Copies of a workflow are known by its name, its triggers and its jobs, while their steps drift. Only one with patterns counts. */
export async function workflowOutlines(repo: Repo): Promise<Outline[] | undefined> {
  const outlines = repo
    .under('.github/workflows')
    .filter(isWorkflow)
    .map(async (file): Promise<Outline[]> => {
      const root = /\bpaths\b|hashFiles/.test((await repo.text(file)) ?? '')
        ? await repo.parse(file, parseYaml)
        : undefined
      const head = ['name', 'on'].flatMap(key => at(root, key) ?? []).flatMap(node => leavesOf(node))
      return root ? [[file, digestOf(JSON.stringify([head, entriesAt(root, 'jobs').map(([id]) => id)]))]] : []
    })
  const found = (await Promise.all(outlines)).flat()
  return found.length > 0 ? found : undefined
}

export function workflowsOfMost(repos: readonly { workflows?: Outline[] }[]): string[] {
  const holders = groupBy(
    repos.flatMap(({ workflows = [] }) => workflows),
    workflow => workflow.join(' '),
  )
  return [...holders].filter(([, { length }]) => length > 1 && length * 2 > repos.length).map(([key]) => key)
}
