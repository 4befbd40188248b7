import { groupBy, kindOf, shortCommit, type Step } from '@fleet-drift/core'
import { tagVersion } from '@fleet-drift/pins'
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
      named: target?.named ?? false,
      expectedTag: expectedTagOf(group[0]!),
    }
  })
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
