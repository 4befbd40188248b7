export { absolutes, Disk, knownFolder, WORKSPACE, type Mount } from './flow/disk.ts'
export * from './flow/source.ts'
export * from './flow/value.ts'
export { dockerGlob, filterGlob, fixedFolder, isGlob, lastMatchWins, pathGlob } from './patterns/dialects.ts'
export type { Launch } from './shell/machine.ts'
export { runShell, type Script } from './shell/run.ts'
export { truthOf } from './workflow/expression.ts'
export { cachesJustBefore } from './workflow/leftovers.ts'
export { allWorkflows, workflowLoader } from './workflow/load.ts'
export {
  cacheRole,
  isPathsFilter,
  jobsOf,
  locationOfStep,
  parentsOf,
  stepsOf,
  type Step,
  type Workflow,
} from './workflow/model.ts'
export { runnerOf, runnerOnChange, runnerOnHit } from './workflow/runner.ts'
