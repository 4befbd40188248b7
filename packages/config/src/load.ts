import { existsSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { Repo, UserError, type Rule, type Snapshot } from '@fleet-drift/core'
import { readNamedFile, workTreeAround } from '@fleet-drift/snapshot'
import type { Config } from './config.ts'

/** A config on disk, and the folder that its relative paths start at. */
export interface LocatedConfig {
  config: Config
  folder: string
}

export const CONFIG_FILES = ['.config/fleet-drift.yaml', '.config/fleet-drift.yml', '.config/fleet-drift.json']

/** The config that a repo holds. */
export async function configIn(snapshot: Snapshot, rules: readonly Rule[]): Promise<Config> {
  const file = theOne(CONFIG_FILES.filter(path => snapshot.entries.has(path)))
  if (file === undefined) return {}
  const repo = new Repo(snapshot)
  const text = await repo.text(file)
  if (text === undefined) {
    throw new UserError(
      `${file}:1: the config cannot be read: ${repo.faults.get(file)?.problem ?? 'it is not a file'}. Make it a plain file.`,
    )
  }
  return parse(text, file, rules)
}

/** The file that `--config` names; else the config of this folder, or of the repo around it. */
export async function findConfig(
  cwd: string,
  given: string | undefined,
  rules: readonly Rule[],
): Promise<LocatedConfig> {
  const folders = given === undefined ? [cwd, workTreeAround(cwd) ?? cwd] : []
  const found = folders.map(folder =>
    theOne(CONFIG_FILES.map(name => join(folder, name)).filter(file => existsSync(file))),
  )
  const file = given === undefined ? found.find(path => path !== undefined) : resolve(cwd, given)
  if (file === undefined) return { config: {}, folder: cwd }
  const folder = folderOfConfig(file)
  return {
    config: await parse(readNamedFile(file, 'config'), relative(folder, file).replaceAll('\\', '/'), rules),
    folder,
  }
}

function theOne(files: string[]): string | undefined {
  if (files.length > 1) throw new UserError(`There are two configs, ${files[0]} and ${files[1]}. Keep one.`)
  return files[0]
}

async function parse(text: string, file: string, rules: readonly Rule[]): Promise<Config> {
  return (await import('./parse.ts')).parseConfig(text, file, rules)
}

/** Where a config's relative paths start. */
export function folderOfConfig(file: string): string {
  return basename(dirname(file)) === '.config' ? dirname(dirname(file)) : dirname(file)
}
