// One line for each file that holds a reader.
export { dockerfile } from './dockerfile.ts'
export { gitmodules } from './gitmodules.ts'
export { lockstep } from './lockstep.ts'
export { toolTable } from './tool-table.ts'
export { mise, rustToolchain } from './toolchain-toml.ts'
export { toolVersions, versionFiles } from './version-file.ts'
export { workflow } from './workflow.ts'
export { workspaceSettings } from './workspace-settings.ts'
