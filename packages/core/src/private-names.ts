import { nameOf } from './paths.ts'
import { remoteId } from './remote-url.ts'

/** A shorter name made only of letters, such as `api` or `template`, is also a word, and gives nothing away alone. */
const DISTINCTIVE = /[^a-z]|.{10}/

/**
 * Gives a search for the names of private repos in a text, as `owner/name` or as the bare name.
 * @param counts `any` is for what the product publishes, where leaving out too much costs little. `distinctive` is for
 *   the files that repos share: it passes over a name that is a plain word, or only a part of a dashed one.
 */
export function privateNameSearch(
  repos: readonly { name: string; url?: string }[],
  counts: 'any' | 'distinctive',
): (text: string) => string[] {
  const fullNames = repos.flatMap(({ name, url }) => {
    const id = url === undefined ? undefined : remoteId(url)
    return [name.toLowerCase(), ...(id ? [id.host ? id.path : nameOf(id.path)] : [])]
  })
  const names = [...new Set([...fullNames, ...fullNames.map(nameOf)])].filter(
    name => name !== '' && (counts === 'any' || DISTINCTIVE.test(name)),
  )
  const continues = counts === 'any' ? /[a-z\d]/ : /[a-z\d-]/
  const holds = (text: string, name: string): boolean => {
    for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
      if (!continues.test((text[at - 1] ?? '') + (text[at + name.length] ?? ''))) return true
    }
    return false
  }
  return text => {
    const lower = text.toLowerCase()
    return names.filter(name => holds(lower, name))
  }
}
