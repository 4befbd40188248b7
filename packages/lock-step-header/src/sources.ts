import { isTestData, isWithin, uniqueBy, type Repo } from '@fleet-drift/core'
import { commentLines } from './comments.ts'
import { readConfig, type Config } from './config.ts'
import { readHeader, type Header, type Malformed } from './header.ts'
import { referencesIn, type Reference } from './references.ts'
import { findTarget, type FileTarget, type Target } from './targets.ts'

export interface Link extends Reference {
  file: string
  config: Config
  /** Absent when the config does not know the language. */
  target?: Target
  inHeader: boolean
}

/** A file that takes part in lock-step. */
export interface Source {
  file: string
  links: Link[]
  header?: Header
  malformed?: Malformed
  inSubmodule: boolean
}

/** The scanned files that speak of lock-step, and every file that a header names. Call it through `repo.once`. */
export async function readSources(repo: Repo): Promise<Map<string, Source>> {
  const sources = new Map<string, Source>()
  const config = await readConfig(repo)
  if (!config) return sources

  const scanned = repo.files.filter(file => isScanned(file, config))
  const hits = await Promise.all(['Lock-step ', 'LOCK-STEP HEADER'].map(needle => repo.search(scanned, needle)))
  let wave = hits
    .flat()
    .map(({ file, text }): FileTarget => ({ kind: 'file', path: file, inSubmodule: false, text: async () => text }))
  const visited = new Set<string>()
  while (wave.length > 0) {
    const fresh = uniqueBy(wave, ({ path }) => path).filter(({ path }) => !visited.has(path))
    for (const { path } of fresh) visited.add(path)
    const read = await Promise.all(fresh.map(target => readSource(repo, config, target)))
    const found = read.filter(source => source !== undefined)
    for (const source of found) sources.set(source.file, source)
    wave = found.flatMap(({ links }) =>
      links.flatMap(({ target, inHeader }) => (inHeader && target?.kind === 'file' ? [target] : [])),
    )
  }
  return sources
}

/** Every reference that this repo can change. */
export async function readLinks(repo: Repo): Promise<Link[]> {
  const sources = await repo.once(readSources)
  return [...sources.values()].flatMap(source => (source.inSubmodule ? [] : source.links))
}

export function isScanned(file: string, { scan, extensions }: Config): boolean {
  return (
    (extensions?.some(extension => file.toLowerCase().endsWith(extension)) ?? true) &&
    scan.some(folder => isWithin(file, folder) && !isTestData(file.slice(folder.length)))
  )
}

async function readSource(repo: Repo, config: Config, target: FileTarget): Promise<Source | undefined> {
  const { path: file, inSubmodule } = target
  const text = await target.text()
  if (text === undefined) return undefined
  let comments
  try {
    comments = commentLines(file, text)
  } catch (error) {
    return repo.refuse(file, error, text)
  }
  const { header, malformed } = readHeader(text, comments)
  // "Lock-step with the C side: a.c" is prose, unless the config has a language of that name.
  const references = referencesIn(comments).filter(
    ({ language }) => !language.includes(' ') || config.roots.has(language),
  )
  const links = references.map(async (reference): Promise<Link> => {
    const roots = config.roots.get(reference.language)
    const inHeader = !!header && reference.line > header.line && reference.line <= header.line + header.lines.length
    return { ...reference, file, config, inHeader, target: roots && (await findTarget(repo, reference.path, roots)) }
  })
  return { file, header, malformed, inSubmodule, links: await Promise.all(links) }
}
