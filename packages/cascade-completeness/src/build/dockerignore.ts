import { folderOf, joinPath, type Matcher } from '@fleet-drift/core'
import { dockerGlob } from '@fleet-drift/evaluator'

/** Matches the paths, from the context's folder, that a `.dockerignore` keeps out. */
export function parseDockerignore(text: string): Matcher {
  const rules = text.split('\n').flatMap(line => {
    const row = line.trim()
    const glob = row[0] === '#' ? undefined : joinPath('', row.replace(/^!?\s*\/*/, ''))
    return glob ? [{ hides: row[0] !== '!', matches: dockerGlob(glob) }] : []
  })
  const deciding = new Map([['', -1]])
  // The last rule that matches a path, or a folder above it, decides.
  const ruleFor = (path: string): number => {
    let index = deciding.get(path)
    if (index !== undefined) return index
    const inherited = ruleFor(folderOf(path))
    for (index = rules.length - 1; index > inherited && !rules[index]!.matches(path);) index--
    deciding.set(path, index)
    return index
  }
  return path => rules[ruleFor(path)]?.hides ?? false
}
