// Finds a version that stands beside a name, in any format.
import { memoize, type Repo } from '@fleet-drift/core'
import { readSides } from '@fleet-drift/workspace'
import { isTooling, runningPart } from './what-runs.ts'

export interface Mention {
  file: string
  line: number
  version: string
  /** The line's own text. */
  text: string
}

/** The first number after the name, if little stands between them. */
const VERSION_AFTER = /^([^\d\n<>]{0,32}?)(\d+(?:\.\d+)*)(?![\da-z]{6})/
/** A single number could be a count or a port, so only these words may stand before it. */
const LEADS_TO_NUMBER = /^(?:[^a-z]|js|lang|ql|version|ver|major|tag|image|release|v)*$/
/** In a table, the version may have a line of its own below the name. */
const VERSION_BELOW = /^(?:.*\n){1,3}?\s*["']?(?:version|tag|ref)["']?\s*[:=]\s*["']?v?(\d+(?:\.\d+)*)/

/** Gives the function that lists a name's mentions in what runs. Call it through `repo.once`. */
export async function mentionFinder(repo: Repo): Promise<(name: string) => Mention[]> {
  const sides = await repo.once(readSides)
  const paths = repo.files.filter(path => isTooling(path) && !repo.isLink(path) && sides.of(path, false) === undefined)
  const files = await Promise.all(
    paths.map(async file => {
      // Not through `repo.text`, for which a file that cannot be read would be a fault of the repo.
      const text = await repo.snapshot.read(file).then(String, () => '')
      return { file, text, lower: text.includes('\0') ? '' : text.toLowerCase() }
    }),
  )
  return memoize(name => files.flatMap(({ file, text, lower }) => mentionsIn(file, text, lower, name.toLowerCase())))
}

function mentionsIn(file: string, text: string, lower: string, name: string): Mention[] {
  const mentions: Mention[] = []
  for (let at = lower.indexOf(name); at >= 0; at = lower.indexOf(name, at + name.length)) {
    if (/[a-z\d]/.test(lower[at - 1] ?? '')) continue
    const end = at + name.length
    const found = versionAfter(lower.slice(end, end + 300))
    if (!found) continue
    const start = lower.lastIndexOf('\n', end + found.end - 1) + 1
    const line = /.*/.exec(text.slice(start, start + 1000))![0]
    if (runningPart(line).length < end + found.end - start) continue
    mentions.push({ file, line: lower.slice(0, start).split('\n').length, version: found.version, text: line.trim() })
  }
  return mentions
}

function versionAfter(rest: string): { version: string; end: number } | undefined {
  const [whole, between = '', version = ''] = VERSION_AFTER.exec(rest) ?? []
  if (whole) return version.includes('.') || LEADS_TO_NUMBER.test(between) ? { version, end: whole.length } : undefined
  const below = /^["']?\s*[:={[\]]*\s*\{?\s*\n/.test(rest) ? VERSION_BELOW.exec(rest) : null
  return below ? { version: below[1]!, end: below[0].length } : undefined
}
