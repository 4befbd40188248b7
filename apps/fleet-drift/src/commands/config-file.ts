import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { CONFIG_FILES } from '@fleet-drift/config'

/** The config that a command writes: the one that `--config` names, else the one that `home` has or would have. */
export function configFileOf(home: string, cwd: string, given: string | undefined): string {
  const usual = CONFIG_FILES.map(name => join(home, name))
  return given === undefined ? (usual.find(existsSync) ?? usual[0]!) : resolve(cwd, given)
}
