import { joinPath, lineFinder, tooDeep, Unreadable, type Repo } from '@fleet-drift/core'
import { findNodeAtLocation, parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser'

export const CONFIG_FILES = ['.config/repo/lock-step-refs.json', '.config/lock-step-refs.json']
const SHAPE = 'Write it like { "roots": { "Go": ["go"] }, "scan": ["go"], "extensions": [".go"] }.'

export interface Config {
  file: string
  /** The folders that each language's paths may start from. */
  roots: Map<string, string[]>
  scan: string[]
  /** Absent for files of every kind. */
  extensions?: string[]
  /** Each folder that it names, with the key of its list. */
  named: { key: string; folder: string; line: number }[]
}

/** Undefined where a repo has not turned these rules on. */
export async function readConfig(repo: Repo): Promise<Config | undefined> {
  const file = CONFIG_FILES.find(path => repo.isFile(path))
  if (file === undefined) return undefined
  const config = await repo.parse(file, parseConfig)
  return config && { file, ...config }
}

function parseConfig(text: string): Omit<Config, 'file'> {
  const top = parseJson(text)
  const settings = top?.type === 'object' ? entriesOf(top) : undefined
  const languages = top && findNodeAtLocation(top, ['roots'])
  if (!settings || languages?.type !== 'object') {
    throw new Unreadable('it has no "roots" object', languages?.offset, SHAPE)
  }
  const roots = new Map([...entriesOf(languages)].map(([name, list]) => [name, folders(list, `roots.${name}`)]))
  const [scan, extensions] = [settings.get('scan'), settings.get('extensions')]
  const lineAt = lineFinder(text)
  const lists = [
    ...(scan ? [['scan', scan] as const] : []),
    ...[...entriesOf(languages)].map(([name, list]) => [`roots.${name}`, list] as const),
  ]
  return {
    named: lists.flatMap(([key, list]) =>
      folders(list, key).map((folder, at) => ({ key, folder, line: lineAt(list.children![at]!.offset) })),
    ),
    roots,
    scan: scan ? folders(scan, 'scan') : [''],
    extensions: extensions && strings(extensions, 'extensions').map(name => name.replace(/^\*?\.?/, '.').toLowerCase()),
  }
}

function parseJson(text: string): Node | undefined {
  const errors: ParseError[] = []
  let top: Node | undefined
  try {
    top = parseTree(text, errors, { allowTrailingComma: true })
  } catch (error) {
    throw error instanceof RangeError ? tooDeep(0) : error
  }
  const [first] = errors
  if (first) throw new Unreadable(`it is not valid JSON (${printParseErrorCode(first.error)})`, first.offset, SHAPE)
  return top
}

function entriesOf(object: Node): Map<string, Node> {
  const entries = new Map<string, Node>()
  for (const property of object.children!) {
    const [key, value] = property.children as [Node, Node]
    if (entries.has(key.value)) throw new Unreadable(`it has "${key.value}" twice`, key.offset, 'Remove one of them.')
    entries.set(key.value, value)
  }
  return entries
}

function strings(list: Node, key: string): string[] {
  if (list.type !== 'array' || list.children!.some(item => item.type !== 'string')) {
    throw new Unreadable(`"${key}" is not a list of strings`, list.offset, SHAPE)
  }
  return list.children!.map(item => item.value)
}

function folders(list: Node, key: string): string[] {
  return strings(list, key).map(written => {
    const folder = joinPath('', written.replaceAll('\\', '/'))
    if (folder !== undefined) return folder
    const fix = "Write the folder's path from the root of the repo."
    throw new Unreadable(`"${key}" names ${written}, which is outside the repo`, list.offset, fix)
  })
}
