// Finds the files that name a file which a change deletes, or that use a name which it no longer defines.
import { folderOf, isOwn, nameOf, reasonOf, type Repo } from '@fleet-drift/core'
import { isProse, isTooling } from '@fleet-drift/judge'
import { definitionsIn, undefinedIn, wordsIn } from './definitions.ts'
import type { Comparison, Gap } from './gap.ts'
import { brokenCall } from './guards.ts'
import { linesThatName, pathNamedIn, pathWordsIn } from './paths.ts'

export async function gapsInCallers({ before, after, files }: Comparison): Promise<Gap[]> {
  const gaps: Gap[] = []
  const edited = new Set(files.map(({ file }) => file))
  for (const { file, before: old, after: current } of files) {
    if (!old || isProse(file)) continue
    const text = current?.bytes.toString() ?? ''
    const removed = undefinedIn(file, text, [...definitionsIn(file, old.bytes.toString())])
    if (current && removed.length === 0) continue
    // The repo as it was has already read most of them.
    const stem = nameOf(file).replace(/(?<=.)\.\w+$/, '')
    const mentioning = await before.search(
      possibleCallers(before, file).filter(path => !edited.has(path)),
      stem,
    )
    for (const caller of [...mentioning, ...(await after.search([...edited], stem))]) {
      const lines = isProse(caller.file) || caller.file === file ? [] : linesThatName(caller.file, caller.text)
      if (![...pathWordsIn(lines)].some(word => pathNamedIn(before, caller.file, word) === file)) continue
      const words = wordsIn(lines)
      const used = undefinedIn(
        caller.file,
        caller.text,
        removed.filter(name => words.has(name)),
      )
      if (current && used.length === 0) continue
      const message = current
        ? `${caller.file} uses ${used.join(', ')}, which ${file} would no longer define`
        : `${caller.file} names ${file}, which would be deleted`
      gaps.push({ reason: reasonOf(brokenCall, message), subjects: [`file:${caller.file}`] })
    }
  }
  return gaps
}

/** A repo's configs and scripts, and whatever lies in the same top folder as the file. */
function possibleCallers(repo: Repo, file: string): string[] {
  const top = folderOf(file) === '' ? undefined : `${file.split('/')[0]}/`
  return repo.files.filter(
    path => isTooling(path) || (top !== undefined && path.startsWith(top) && isOwn(path) && !isProse(path)),
  )
}
