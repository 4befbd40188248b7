import { groupBy, kindOf, shortCommit, type Step } from '@fleet-drift/core'
import { constraintFor } from '@fleet-drift/ecosystems'
import { tagVersion, trails, type Constraint } from '@fleet-drift/pins'
import type { Part } from '../target.ts'

/** One step for each value that the parts move to. */
export function stepsOf(parts: readonly Part[], isPrivate: (repo: string) => boolean): Step[] {
  const groups = groupBy(parts, ({ finding }) => `${finding.subject} ${finding.wanted}`)
  return [...groups.values()].map(group => {
    const { target, finding } = group[0]!
    const shown = (value: string): string => (target?.kind === 'commit' ? shortCommit(value) : value)
    const repo = target ? (target.from ?? (target.named ? undefined : target.source?.repo)) : finding.repo
    const at = [target?.source, ...finding.related].find(place => place?.repo === repo)
    return {
      subject: finding.subject,
      from: [...new Set(group.map(part => shown(part.finding.saw)))],
      to: shown(finding.wanted),
      why: target?.why ?? `it ends a ${finding.rule} finding inside this repo`,
      source:
        repo === undefined ? undefined : { repo, private: isPrivate(repo), at: at && { file: at.file, line: at.line } },
      upstream: group[0]!.url,
      major: group.some(part => part.finding.major),
      comesAlong: group[0]!.comesAlong,
      commits: group[0]!.commits,
      changelog: changelogOf(group, isPrivate),
      named: target?.named ?? false,
      expectedTag: expectedTagOf(group[0]!),
    }
  })
}

/** The entries after the lowest version that the repo has, up to the one that it gets. */
function changelogOf(parts: readonly Part[], isPrivate: (repo: string) => boolean): Step['changelog'] {
  const { target, finding } = parts[0]!
  if (target?.kind !== 'version' || !target.changelog) return undefined
  const parse = (text: string): Constraint | undefined => constraintFor(target.subject, text)
  const [held, wanted] = [parts.flatMap(part => parse(part.finding.saw) ?? []), parse(finding.wanted)]
  const entries = target.changelog.entries.filter(({ version }) => {
    const release = parse(version)
    return release && wanted && !trails(wanted, release) && held.some(own => trails(own, release))
  })
  return entries.length > 0 ? { private: isPrivate(target.changelog.repo), entries } : undefined
}

function expectedTagOf({ target, url }: Part): Step['expectedTag'] {
  if (target?.kind !== 'version' || url === undefined) return undefined
  const { version, tag, commit } = target.newValue
  const bare = tagVersion(version!)?.text ?? version!
  const name = url
    .replace(/\/$|\.git$/g, '')
    .split(/[/:]/)
    .pop()!
  const spellings = [bare, bare.replaceAll('.', '_')].flatMap(digits =>
    ['v', '', `${name}-`, `${name}-v`, `${name}_`, 'REL_', 'release-'].map(prefix => prefix + digits),
  )
  // A label may leave out the `v` of its tag. An upstream's comment says nothing of how its tags are spelled.
  const tags =
    kindOf(target.subject) === 'action'
      ? [version!, ...(commit ? [`v${bare}`, bare] : [])]
      : [tag ?? version!, ...spellings]
  return { url, tags: [...new Set(tags)], commit }
}
