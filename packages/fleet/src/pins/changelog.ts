// The breaking changes of an upstream that is one of the fleet's repos, in its own words.
import { childPath, type Repo } from '@fleet-drift/core'

export interface BreakingEntry {
  /** As its heading spells it. */
  version: string
  text: string
}

const CHANGELOG = /^(?:changelog|changes|history|releases)\.md$/i
const HEADING = /^#{1,6}\s+(.*)/
const RELEASE = /(?:^|[\s[@(])v?(\d+\.\d+(?:\.\d+)?(?:-[\w.]+)?)(?:$|[\s\]):])/
const ITEM = /^[-*+]\s+(.*)/
const BREAKING = /(?<!non-?|no )\bbreaking\b|\bmajor changes\b|^\w+(?:\(.*\))?!:/i
const MAX_ENTRIES = 200

/** The items that say they are breaking, or that stand under a heading which does. */
export async function breakingEntriesIn(repo: Repo, folder: string): Promise<BreakingEntry[]> {
  const file = repo.under(folder).find(path => CHANGELOG.test(path.slice(childPath(folder, '').length)))
  const entries: BreakingEntry[] = []
  let version: string | undefined
  let isUnderBreaking = false
  for (const line of ((file && (await repo.text(file))) ?? '').split(/\r?\n/)) {
    const [heading, item] = [HEADING.exec(line)?.[1], ITEM.exec(line)?.[1]]
    const release = heading && RELEASE.exec(heading)?.[1]
    if (release) version = release
    if (heading !== undefined) isUnderBreaking = !release && BREAKING.test(heading)
    if (version && item && (isUnderBreaking || BREAKING.test(item))) entries.push({ version, text: plainText(item) })
  }
  return entries.slice(0, MAX_ENTRIES)
}

/** A link's target would be relative to the other repo. */
function plainText(markdown: string): string {
  return markdown
    .slice(0, 1000)
    .replace(/\s*\((?:\[[^\]]*\]\([^)]*\)[, ]*)+\)/g, '')
    .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/\*\*/g, '')
    .trim()
}
