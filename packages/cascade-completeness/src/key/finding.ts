// What the findings about cached builds have in common.
import { folderOf, nameOf, type Draft, type Repo } from '@fleet-drift/core'
import { shownLocation, type Location } from '@fleet-drift/evaluator'
import { isActionFile, isWorkflow } from '@fleet-drift/parsers'
import type { Doubt, Gap } from './gaps.ts'

export const ALLOWLIST = 'cascade-completeness-allowlist.yml'
const MAX_LISTED = 4

/** Looks at bytes alone, so that a repo with no cache loads no parser. Call it through `repo.once`. */
export async function hasCache(repo: Repo): Promise<boolean> {
  const files = await repo.search(
    repo.files.filter(file => isWorkflow(file) || isActionFile(file)),
    '/cache',
  )
  return files.some(({ text }) => /\/cache(?:\/restore|\/save)?@/.test(text))
}

export async function gapsOf(repo: Repo): Promise<{ gaps: Gap[]; doubts: Doubt[] }> {
  return (await repo.once(hasCache)) ? repo.once((await import('./gaps.ts')).readGaps) : { gaps: [], doubts: [] }
}

export function shownChain(chain: readonly Location[], path: string): string {
  return [...new Set(chain.map(shownLocation)), path || '.'].join(' → ')
}

export function listed(names: readonly string[]): string {
  const more = names.length - MAX_LISTED
  return names.slice(0, MAX_LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '')
}

/** The smallest addition to a key that covers these paths. */
export function addition(repo: Repo, { cache, names }: Gap, paths: readonly string[]): string {
  const where = `the key at ${shownLocation(cache.key)}`
  const [path = ''] = paths
  const cascade =
    names.length > 0 && paths.length === 1
      ? `, or add a cascade rule from ${path}${repo.isFolder(path) ? '/' : ''} to ${names[0]}`
      : ''
  if (repo.submoduleOf(path) === path) return `Add the output of \`git rev-parse HEAD:${path}\` to ${where}${cascade}.`
  const globs = paths.map(one => `'${(repo.isFolder(one) ? `${one}/**` : one).replaceAll("'", "''")}'`)
  return `Add hashFiles(${listed(globs)}) to ${where}${cascade}.`
}

export function placeOf({
  cache,
  input,
  workflows,
}: Gap): Pick<Draft, 'file' | 'line' | 'subject' | 'related' | 'allowKeys'> {
  const { file, line } = input.chain.at(-1)!
  // Existing allowlists name an imported file by its folder, and its reader by its package's folder.
  const folders = input.kind === 'import' ? foldersOf(input.path).filter(folder => folder.split('/').length > 2) : []
  const consumers = [...workflows, file].flatMap(path => [path, nameOf(path)])
  return {
    file,
    line,
    subject: `path:${input.path || '.'}`,
    related: [cache.key],
    allowKeys: {
      missingPath: [input.path || '.', ...folders],
      consumer: [...new Set([...consumers, ...(input.kind === 'import' ? file.split('/').slice(1, 2) : [])])],
      gap: ['workflow-hash', 'cascade-rule'],
    },
  }
}

function foldersOf(path: string): string[] {
  return path.includes('/') ? [folderOf(path), ...foldersOf(folderOf(path))] : []
}
