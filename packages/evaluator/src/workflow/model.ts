// A workflow with its local actions and reusable workflows unfolded.
import { textAt, type Node, type Scalar } from '@fleet-drift/parsers'
import type { Disk } from '../flow/disk.ts'
import type { Location } from '../flow/source.ts'
import type { Row } from './matrix.ts'

export interface Workflow {
  file: string
  node: Node
  /** The job that calls it, if it is followed as a reusable workflow. */
  caller?: Job
  /** By id in lower case. A job stands once for each group of its matrix. */
  jobs: Map<string, Job[]>
}

export interface Job {
  workflow: Workflow
  node: Node
  rows: Row[]
  disk: Disk
  needs: Map<string, Job[]>
  /** Its own steps. */
  steps: Step[]
  /** Every step in the order of running, those of local actions included. */
  unfolded: Step[]
  /** The local reusable workflow that it calls. */
  callee?: Workflow
}

export interface Step {
  job: Job
  file: string
  node: Node
  /** Its place in `job.unfolded`. */
  order: number
  /** The step that uses the local action that this step is part of. */
  parent?: Step
  /** The local action that it uses. */
  action?: { file: string; node: Node; steps: Step[] }
}

export function jobsOf(workflow: Workflow): Job[] {
  return [...workflow.jobs.values()].flat().flatMap(job => [job, ...(job.callee ? jobsOf(job.callee) : [])])
}

/** Whether a step restores a cache, saves one, or both. Several vendors ship `actions/cache` under their own name. */
export function cacheRole(step: Step): 'both' | 'restore' | 'save' | undefined {
  const match = /^\w[\w.-]*\/cache(?:\/(restore|save))?@/i.exec(textAt(step.node, 'uses') ?? '')
  return match ? ((match[1] as 'restore' | 'save' | undefined) ?? 'both') : undefined
}

/** `dorny/paths-filter`, or a fork of it. */
export function isPathsFilter(step: Step): boolean {
  return /^[\w.-]+\/paths-filter@/i.test(textAt(step.node, 'uses') ?? '')
}

export function locationOfStep({ file, node }: Step): Location {
  return { file, line: node.line }
}

/** The steps that use the actions that a step lies in, outermost first. */
export function parentsOf(step: Step): Step[] {
  return step.parent ? [...parentsOf(step.parent), step.parent] : []
}

/** Line `index` of a scalar's value. Only a `|` block keeps the file's lines. */
export function lineIn(scalar: Scalar, index: number): number {
  return scalar.style === 'block' ? scalar.line + index : scalar.line
}

export function stepsOf(workflow: Workflow): Step[] {
  return jobsOf(workflow).flatMap(job => job.unfolded)
}
