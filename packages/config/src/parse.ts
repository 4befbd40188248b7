import {
  lineFinder,
  nearest,
  parseText,
  selectsRule,
  unknownRule,
  Unreadable,
  UserError,
  type Rule,
} from '@fleet-drift/core'
import { duplicateKey, isNull, parseJsonc, parseYaml, type Node } from '@fleet-drift/parsers'
import * as v from 'valibot'
import type { Config } from './config.ts'
import { configSchema } from './schema.ts'

const KINDS = new Map([
  ['Object', 'a map of keys'],
  ['Array', 'a list'],
  ['string', 'text'],
  ['number', 'a number'],
  ['boolean', 'true or false'],
])
const MAX_PROBLEMS = 10

/** Throws every problem at once, each with its line. */
export function parseConfig(text: string, file: string, rules: readonly Rule[]): Config {
  const lines = new Map<string, number>()
  let data: unknown
  try {
    const root = parseText(file.endsWith('.json') ? parseJsonc : parseYaml, text, undefined)
    if (root.nextDocument !== undefined)
      throw new Unreadable('it has a second YAML document', root.nextDocument, 'Remove the `---` line above it.')
    data = dataOf(root, '', lines) ?? {}
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error
    throw new UserError(
      `${file}:${lineFinder(text)(error.offset)}: the config cannot be read: ${error.message}. ${error.fix ?? 'Mend that line.'}`,
    )
  }
  const lineOf = (keys: unknown[]): number =>
    keys.length === 0 ? 1 : (lines.get(keys.join('.')) ?? lineOf(keys.slice(0, -1)))
  const refuse = (problems: [unknown[], string][]): never => {
    throw new UserError(
      problems
        .slice(0, MAX_PROBLEMS)
        .map(([keys, problem]) => `${file}:${lineOf(keys)}: ${problem}`)
        .join('\n'),
    )
  }
  if (Array.isArray(data))
    refuse([[[], 'the config is a list, where a map of keys is wanted. Start it with a key, such as "allow:".']])
  const result = v.safeParse(configSchema, data, { abortPipeEarly: true })
  if (!result.success) return refuse(result.issues.map(describe))

  const { $schema: _, version: __, allow = [], ...config } = result.output
  const selectors: [unknown[], string][] = [
    ...Object.keys((data as Config).rules ?? {}).map((id): [unknown[], string] => [['rules', id], id]),
    ...allow.flatMap(({ rule }, index): [unknown[], string][] =>
      rule === undefined ? [] : [[['allow', index, 'rule'], rule]],
    ),
  ]
  const unknown = selectors.filter(([, selector]) => !rules.some(({ id }) => selectsRule(selector, id)))
  if (unknown.length > 0)
    refuse(unknown.map(([keys, selector]) => [keys, `"${keys[0]}" ${unknownRule(selector, rules)}`]))
  return {
    ...config,
    allow: allow.map((entry, index) => ({ ...entry, origin: { file, line: lineOf(['allow', index]) } })),
    origin: { file, lines: Object.fromEntries(lines) },
  }
}

/** Only a whole number becomes a number: `pin: 22.10` is not 22.1. A key with no value is absent. */
function dataOf(node: Node, path: string, lines: Map<string, number>): unknown {
  lines.set(path, node.keyLine)
  const below = (key: string | number): string => (path === '' ? `${key}` : `${path}.${key}`)
  if (node.kind === 'list') return node.items.map((item, index) => dataOf(item, below(index), lines))
  if (node.kind === 'map') {
    for (const key of node.duplicates ?? []) throw duplicateKey(key, node.entries.get(key)!.start)
    const entries = [...node.entries].map(([key, value]) => [key, dataOf(value, below(key), lines)])
    return Object.fromEntries(entries)
  }
  if (isNull(node)) return undefined
  if (node.style === 'quoted' || node.style === 'block') return node.value
  if (/^(?:true|false)$/i.test(node.value)) return node.value.toLowerCase() === 'true'
  return /^(?:0|-?[1-9]\d{0,5})$/.test(node.value) ? Number(node.value) : node.value
}

function describe(issue: v.BaseIssue<unknown>): [unknown[], string] {
  const keys = issue.path?.map(({ key }) => key) ?? []
  const name = (path: unknown[]): string =>
    path.length === 0 ? 'the config' : `"${path.join('.').replace(/\.(\d+)(?=\.|$)/g, '[$1]')}"`
  const [key, parent] = [String(keys.at(-1)), keys.slice(0, -1)]
  if (issue.expected === 'never') {
    const known = keysAt(parent)
    const guess = nearest(key, known)
    return [
      keys,
      `${name(parent)} has the unknown key "${key}". ${guess ? `Write "${guess}".` : `Use one of: ${known.join(', ')}.`}`,
    ]
  }
  if (issue.received === 'undefined') return [keys, `${name(parent)} has no "${key}", which is required. Add it.`]
  const isCustom = !issue.message.startsWith('Invalid')
  const wanted = isCustom
    ? issue.message
    : (KINDS.get(issue.expected!) ?? issue.expected!.replace(/^\((.*)\)$/, 'one of $1'))
  return [
    keys,
    `${name(keys)} is ${KINDS.get(issue.received) ?? issue.received}, where ${wanted} is wanted. Change it to that.`,
  ]
}

interface Shape {
  wrapped?: Shape
  item?: Shape
  entries?: Record<string, Shape>
}

function keysAt(path: unknown[]): string[] {
  let shape = configSchema as Shape
  for (const key of path) {
    shape = shape.item ?? shape.entries![key as string]!
    shape = shape.wrapped ?? shape
  }
  return Object.keys(shape.entries ?? {}).filter(key => key !== '$schema')
}
