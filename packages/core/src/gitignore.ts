import ignore, { type Ignore } from 'ignore'
import type { Matcher } from './glob.ts'
import { folderOf, nameOf } from './paths.ts'
import type { Repo } from './repo.ts'

/**
 * Matches the paths that the repo's `.gitignore` files name: how a rule tells a generated path from a mistyped one.
 * End a folder's path with `/`. Call it through `repo.once`.
 */
export async function gitIgnored(repo: Repo): Promise<Matcher> {
  const files = repo.files.filter(path => nameOf(path) === '.gitignore' && !repo.isLink(path))
  const texts = new Map(await Promise.all(files.map(async file => [folderOf(file), await repo.text(file)] as const)))
  const lists = new Map<string, Ignore>()
  const listOf = (folder: string): Ignore | undefined => {
    const text = texts.get(folder)
    if (text !== undefined && !lists.has(folder)) {
      lists.set(folder, listFrom(text))
    }
    return lists.get(folder)
  }
  return path => {
    // The nearest file that has a say decides.
    for (let folder = path.replace(/\/$/, ''); folder !== '';) {
      folder = folderOf(folder)
      const verdict = listOf(folder)?.test(folder === '' ? path : path.slice(folder.length + 1))
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored
    }
    return false
  }
}

/** Matches by some patterns of a root `.gitignore` alone. */
export function ignoredByPatterns(patterns: readonly string[]): Matcher {
  const list = listFrom(patterns.join('\n'))
  return path => list.ignores(path)
}

function listFrom(text: string): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(text)
}
