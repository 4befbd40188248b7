// What GitHub said of a fleet's repos, saved by one job so that the shards need not each ask again.
import { resolve } from 'node:path'
import type { FleetConfig } from '@fleet-drift/config'
import { UserError } from '@fleet-drift/core'
import type { ListedRepo } from '@fleet-drift/inventory'
import { readNamedFile, specText, type RepoSpec } from '@fleet-drift/snapshot'
import { MAX_SEALED_BYTES, openSealed, sealed } from './envelope.ts'

const FORMAT = 'fleet-drift-list'
const VERSION = 1
const REMEDY = 'Write it again with `audit --list-out FILE`.'

/** All that decides which repos are listed. */
type Question = [specs: RepoSpec[], fleet: FleetConfig]

interface List {
  asked: { repos: string[]; include?: string[]; topics?: string[] }
  repos: ListedRepo[]
}

export function listFile(repos: ListedRepo[], ...question: Question): string {
  return sealed(FORMAT, VERSION, { asked: askedBy(...question), repos } satisfies List)
}

/** Refuses a list that answers another question. */
export function readList(file: string, cwd: string, ...question: Question): ListedRepo[] {
  const text = readNamedFile(resolve(cwd, file), 'list', MAX_SEALED_BYTES)
  const { asked, repos } = openSealed(text, file, FORMAT, VERSION, REMEDY).part as List
  const [saw, want] = [JSON.stringify(asked), JSON.stringify(askedBy(...question))]
  if (saw !== want) throw new UserError(`${file} lists ${saw}, and this run asks for ${want}. ${REMEDY}`)
  return repos
}

function askedBy(...[specs, { include, topics }]: Question): List['asked'] {
  return { repos: specs.map(specText).sort(), include, topics }
}
