import { dockerfile } from './dockerfile.ts'
import { gitmodules } from './gitmodules.ts'
import { lockstep } from './lockstep.ts'
import type { Reader } from './reader.ts'
import { toolTable } from './tool-table.ts'
import { mise, rustToolchain } from './toolchain-toml.ts'
import { toolVersions, versionFiles } from './version-file.ts'
import { workflow } from './workflow.ts'
import { workspaceSettings } from './workspace-settings.ts'

/** The formats that are known by their path alone. Manifests and forks are found through other files. */
export const readers: readonly Reader[] = [
  dockerfile,
  gitmodules,
  lockstep,
  mise,
  rustToolchain,
  toolTable,
  toolVersions,
  ...versionFiles,
  workflow,
  workspaceSettings,
]
