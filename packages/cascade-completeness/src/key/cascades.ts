// Named cache versions, and the rules that say which must be bumped when a path changes.
import { isWithin, type Repo } from '@fleet-drift/core'
import { VERSIONS_FILE, type Location } from '@fleet-drift/evaluator'
import { entriesAt, parseJson, type Node } from '@fleet-drift/parsers'
import { parseRulesLiteral } from './rules-literal.ts'

const RULES_SCRIPTS = ['mts', 'ts', 'mjs', 'js'].map(end => `scripts/validate-cache-versions.${end}`)

export interface Cascade {
  /** As it is written. */
  prefix: string
  path: string
  names: string[]
  at: Location
  matches(path: string): boolean
}

export interface Cascades {
  rules: Cascade[]
  /** Where the script's rules stop being plain data. */
  unread?: Location
}

/** Call it through `repo.once`. */
export async function readCascades(repo: Repo): Promise<Cascades> {
  const { origin, cascade } = repo.settings
  const rule = (prefix: string, names: string[], at: Location): Cascade => {
    const path = prefix.replace(/^\.\//, '').replace(/\/$/, '')
    // `lib` does not reach into `library`, but a prefix that is no path is matched as text.
    const isPath = prefix.endsWith('/') || repo.exists(path)
    return { prefix, path, names, at, matches: other => (isPath ? isWithin(other, path) : other.startsWith(path)) }
  }
  const rules = Object.entries(cascade?.rules ?? {}).map(([prefix, names]) =>
    rule(prefix, names, {
      file: origin?.file ?? '.config/fleet-drift.yaml',
      line: origin?.lines[`cascade.rules.${prefix}`] ?? 1,
    }),
  )
  const [script] = await repo.search(RULES_SCRIPTS, 'CASCADE_RULES')
  const literal = script && (await repo.parse(script.file, parseRulesLiteral))
  if (!literal) return { rules }
  const { file } = script
  return {
    rules: [...rules, ...literal.rules.map(({ prefix, names, line }) => rule(prefix, names, { file, line }))],
    unread: literal.unreadLine === undefined ? undefined : { file, line: literal.unreadLine },
  }
}

export async function readVersions(repo: Repo): Promise<Map<string, Node>> {
  return new Map(entriesAt(await repo.parse(VERSIONS_FILE, parseJson), 'versions'))
}
