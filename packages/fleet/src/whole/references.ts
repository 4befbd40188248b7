// What a piece of shared content names that its own repo has, and that a copy may therefore need too.
import { childPath, folderOf, gitIgnored, isOwn, joinPath, type Repo } from '@fleet-drift/core'
import { ecosystems } from '@fleet-drift/ecosystems'
import { isProse } from '@fleet-drift/judge'
import type { Nameable } from '@fleet-drift/pins'
import type { Item } from '../content/item.ts'
import { definitionsIn, wordsIn } from './definitions.ts'
import { linesThatName, outOfFolder, pathFrom, pathWordsIn } from './paths.ts'

/** Plain data. */
export interface Reference {
  /** `file`, `folder`, `untracked file`, or the noun of an ecosystem's `Nameable`, such as `script`. */
  noun: string
  /** For a file or a folder, its path in a copy. */
  name: string
  /** How the content spells it. */
  word: string
  /** For a small folder, its files. */
  files?: string[]
  /** The names that the file defines and the content uses. */
  uses?: string[]
}

export const NAMEABLES: readonly Nameable[] = ecosystems.flatMap(({ nameables = [] }) => nameables)

/** A larger folder is a place, and not a part that could come along. */
const MAX_FOLDER = 12

/** @param file Where this repo keeps the content, which for a source may differ from where the copies do. */
export async function referencesIn(repo: Repo, item: Item, file: string, text: string): Promise<Reference[]> {
  const lines = linesThatName(item.file, text)
  const words = wordsIn(lines)
  const references: Reference[] = []
  for (const word of pathWordsIn(lines)) {
    const found = locate(repo, item, file, word)
    const untracked = found || isProse(item.file) ? undefined : await untrackedPath(repo, file, word)
    if (untracked !== undefined) references.push({ noun: 'untracked file', name: untracked, word })
    if (!found || found.inCopy === item.file || !isOwn(found.inCopy)) continue
    const { inSource, inCopy } = found
    if (repo.isFile(inSource)) {
      const defined = isProse(item.file) || repo.isLink(inSource) ? [] : await definitionsOf(repo, inSource)
      const uses = defined.filter(name => words.has(name))
      references.push({ noun: 'file', name: inCopy, word, uses: uses.length > 0 ? uses : undefined })
    } else {
      const files = repo.under(inSource).map(path => inCopy + path.slice(inSource.length))
      references.push({ noun: 'folder', name: inCopy, word, files: files.length <= MAX_FOLDER ? files : undefined })
    }
  }
  for (const { noun, namedIn, offeredBy, countsInProse } of NAMEABLES) {
    const named = isProse(item.file) && !countsInProse ? [] : namedIn(lines, item.file)
    const offered = named.length > 0 ? await offeredBy(repo, file) : new Set()
    for (const { name, word } of named) if (offered.has(name)) references.push({ noun, name, word })
  }
  return references
}

/** A file that git ignores is built or fetched by the source's own steps, which a copy's repo need not have. */
async function untrackedPath(repo: Repo, file: string, word: string): Promise<string | undefined> {
  const path = /\/.*\w\.\w+$/.test(word) ? joinPath(/^\.\.?\//.test(word) ? folderOf(file) : '', word) : undefined
  return path && isOwn(path) && (await repo.once(gitIgnored))(path) ? path : undefined
}

async function definitionsOf(repo: Repo, file: string): Promise<string[]> {
  const mayDefine = /\.(?:[cm]?[jt]sx?|sh|bash|py|mk)$|(?:^|\/)(?:Makefile[^/]*|[^./]+)$/.test(file)
  return mayDefine ? [...definitionsIn(file, (await repo.text(file)) ?? '')] : []
}

function locate(repo: Repo, item: Item, file: string, word: string): { inSource: string; inCopy: string } | undefined {
  const beside = pathFrom(repo, folderOf(file), word)
  const asWritten = joinPath(folderOf(file), word)
  const inCopy = joinPath(folderOf(item.file), word)
  if (beside !== undefined && inCopy !== undefined) {
    // The word may have left out the extension.
    const stem = asWritten!.replace(/js$/, '')
    return { inSource: beside, inCopy: inCopy.replace(/js$/, '') + beside.slice(stem.length) }
  }
  const template = file === item.file ? '' : (item.template ?? '')
  const fromRoot = pathFrom(repo, template, word) ?? pathFrom(repo, '', word)
  return fromRoot === undefined
    ? undefined
    : { inSource: fromRoot, inCopy: outOfFolder(fromRoot, childPath(template, '').slice(0, -1)) }
}
