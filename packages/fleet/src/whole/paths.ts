// Finds the paths that a text names, in any format.
import { childPath, folderOf, joinPath, type FileIndex } from '@fleet-drift/core'
import { isPatternList, isProse, runningPart } from '@fleet-drift/judge'

/** A word with a slash or an extension. One that a wildcard follows is a pattern, which need match nothing. */
const PATH =
  /(?<![\w@.:/*-])(?:\/|\$\w+\/)?((?:[\w@.-]+\/)+[\w@.-]*|\.?[\w@-][\w@.-]*\.[a-z]\w{0,9}|\.[a-z][\w-]+)(?![\w@./-]*[*{])/gi
const MODULE_ENDINGS = ['.js', '.mjs', '.cjs', '.ts', '.mts', '.cts', '.json', '.py', '/index.js', '/index.ts']

/** The lines of a file that can name something it needs. A document is read whole, since it tells people what to run. */
export function linesThatName(file: string, text: string): string[] {
  if (isPatternList(file)) return []
  const lines = text.split('\n')
  return (isProse(file) ? lines.map(line => line.slice(0, 2000)) : lines.map(runningPart)).filter(line => line !== '')
}

/** The words that look like paths. A variable before a slash is taken to stand for the file's folder or the root. */
export function pathWordsIn(lines: readonly string[]): Set<string> {
  const words = new Set<string>()
  for (const line of lines) for (const [, word] of line.matchAll(PATH)) words.add(word!.replace(/(?<=\w)\.+$/, ''))
  return words
}

/** The file or folder that a word names, seen from a folder. An import may leave out or change a module's extension. */
export function pathFrom(files: FileIndex, folder: string, word: string): string | undefined {
  const path = joinPath(folder, word)
  if (!path) return undefined
  const asModule = word.startsWith('.') ? MODULE_ENDINGS.map(ending => path + ending) : []
  const file = [path, path.replace(/js$/, 'ts'), ...asModule].find(candidate => files.isFile(candidate))
  return file ?? (word.includes('/') && files.exists(path) ? path : undefined)
}

/** What a word in a file names: something beside that file or, failing that, something from the root. */
export function pathNamedIn(files: FileIndex, file: string, word: string): string | undefined {
  return pathFrom(files, folderOf(file), word) ?? pathFrom(files, '', word)
}

/** Where a path of the source would be in a copy, if the source keeps its shared files in a folder. */
export function outOfFolder(path: string, folder: string): string {
  const prefix = childPath(folder, '')
  return path.startsWith(prefix) ? path.slice(prefix.length) : path
}
