// What `--fix` needs, without the code for branches and pull requests.
export { findProjects, type Project } from '../lockfile/projects.ts'
export { finishInterruptedWrite, writeWorkTree } from './write.ts'
