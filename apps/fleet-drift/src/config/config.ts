import { existsSync, readFileSync, statSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import {
  codeOf,
  decode,
  limits,
  Repo,
  selectsRule,
  UserError,
  type AllowEntry,
  type Level,
  type Settings,
  type Snapshot,
} from '@fleet-drift/core'
import { workTreeAround } from '@fleet-drift/snapshot'
import type { ConfigFile } from './schema.ts'

export type FleetConfig = NonNullable<ConfigFile['fleet']>

/** A config that has been validated. Plain data. */
export interface Config extends Settings {
  rules?: Record<string, Level>
  allow?: AllowEntry[]
  fleet?: FleetConfig
}

/** A config on disk, and the folder that its relative paths start at. */
export interface LocatedConfig {
  config: Config
  folder: string
}

export const CONFIG_FILES = ['.config/fleet-drift.yaml', '.config/fleet-drift.yml', '.config/fleet-drift.json']

/** The config that a repo holds. */
export async function configIn(snapshot: Snapshot): Promise<Config> {
  const file = theOne(CONFIG_FILES.filter(path => snapshot.entries.has(path)))
  if (file === undefined) return {}
  const repo = new Repo(snapshot)
  const text = await repo.text(file)
  if (text === undefined) {
    throw new UserError(
      `${file}:1: the config cannot be read: ${repo.faults.get(file)?.problem ?? 'it is not a file'}. Make it a plain file.`,
    )
  }
  return parse(text, file)
}

/** The file that `--config` names; else the config of this folder, or of the repo around it. */
export async function findConfig(cwd: string, given: string | undefined): Promise<LocatedConfig> {
  const folders = given === undefined ? [cwd, workTreeAround(cwd) ?? cwd] : []
  const found = folders.map(folder =>
    theOne(CONFIG_FILES.map(name => join(folder, name)).filter(file => existsSync(file))),
  )
  const file = given === undefined ? found.find(path => path !== undefined) : resolve(cwd, given)
  if (file === undefined) return { config: {}, folder: cwd }
  const folder = basename(dirname(file)) === '.config' ? dirname(dirname(file)) : dirname(file)
  return { config: await parse(readText(file, 'config'), relative(folder, file).replaceAll('\\', '/')), folder }
}

/** Reads a file that the user named. */
export function readText(file: string, what: string, maxBytes: number = limits.fileBytes): string {
  try {
    if (statSync(file).size <= maxBytes) return decode(readFileSync(file)).text
  } catch (error) {
    throw new UserError(`The ${what} ${file} cannot be read (${codeOf(error)}). Check its path.`)
  }
  throw new UserError(`The ${what} ${file} is past the limit of ${maxBytes / 2 ** 20} MiB. Make it smaller.`)
}

/** The config's word on a rule: under its id, else under the last group or pattern that selects it. */
export function levelOf(id: string, ...configs: (Config['rules'] | undefined)[]): Level | undefined {
  for (const rules of configs) {
    const level = rules && (rules[id] ?? Object.entries(rules).findLast(([selector]) => selectsRule(selector, id))?.[1])
    if (level) return level
  }
  return undefined
}

function theOne(files: string[]): string | undefined {
  if (files.length > 1) throw new UserError(`There are two configs, ${files[0]} and ${files[1]}. Keep one.`)
  return files[0]
}

async function parse(text: string, file: string): Promise<Config> {
  return (await import('./parse.ts')).parseConfig(text, file)
}
