import { folderOf, groupBy, isWithin, MODE, nameOf, sameCommit, type Repo } from '@fleet-drift/core'
import {
  compareConstraints,
  latest,
  withConstraints,
  type Pin,
  type StatedPin,
  type Versioned,
} from '@fleet-drift/pins'
import { releaseOf } from './versioning.ts'

/** Ties each `upstream:` pin to the submodule that it describes. */
export function gatherUpstreams(repo: Repo, pins: readonly StatedPin[]): StatedPin[] {
  const gitlinkAt = (path: string | undefined): string | undefined => {
    const entry = repo.snapshot.entries.get(path ?? '')
    return entry?.mode === MODE.gitlink ? entry.id : undefined
  }
  const submodules = pins
    .filter(pin => pin.origin === 'gitmodules')
    .map((pin): StatedPin => {
      const gitlink = gitlinkAt(pin.path) ?? pin.commit?.text.toLowerCase()
      const byRef = (gitlink !== undefined && gitlinkAt(pin.path) === undefined) || undefined
      return { ...pin, gitlink, byRef, value: pin.value || (gitlink ?? '') }
    })
  const submoduleOf = submoduleFinder(submodules)
  const others = pins
    .filter(pin => pin.origin !== 'gitmodules')
    .map(pin => {
      const submodule = submoduleOf(pin)
      if (!submodule) return { ...pin, gitlink: gitlinkAt(pin.path) }
      return {
        ...pin,
        subject: submodule.subject,
        variant: submodule.variant,
        path: submodule.path,
        gitlink: submodule.gitlink,
      }
    })
  return [...submodules, ...others]
}

/** One URL may be checked out twice on purpose. A declaration that could mean either is tied to neither. */
function submoduleFinder(submodules: readonly StatedPin[]): (pin: StatedPin) => StatedPin | undefined {
  const urlOf = ({ variant, subject }: StatedPin): string => `${variant} ${subject}`
  const folderName = ({ path }: StatedPin): string => nameOf(path!).toLowerCase()
  const [byPath, byUrl, byName] = [
    groupBy(submodules, ({ path }) => path),
    groupBy(submodules, urlOf),
    groupBy(submodules, folderName),
  ]
  return pin => {
    if (pin.path !== undefined) return byPath.get(pin.path)?.[0]
    const name = (pin.name ?? nameOf(pin.subject)).toLowerCase()
    const isBeside = ({ path }: StatedPin): boolean => isWithin(path!, folderOf(pin.file))
    const hasCommit = ({ gitlink }: StatedPin): boolean =>
      !!gitlink && !!pin.commit && sameCommit(gitlink, pin.commit.text)
    let candidates = byUrl.get(urlOf(pin)) ?? byName.get(name)?.filter(isBeside) ?? []
    for (const narrows of [isBeside, hasCommit, (submodule: StatedPin): boolean => folderName(submodule) === name]) {
      if (candidates.some(narrows)) candidates = candidates.filter(narrows)
    }
    return candidates.length === 1 ? candidates[0] : undefined
  }
}

/** All that one repo says about one checkout of an upstream. */
export interface Upstream {
  /** The entry in `.gitmodules` comes first, if there is one. */
  pins: Pin[]
  gitlink: string | undefined
  /** The latest version among the declarations that the gitlink does not contradict, and who states it. */
  current: Versioned[]
}

export function groupUpstreams(pins: readonly Pin[]): Upstream[] {
  const upstreams = pins.filter(pin => pin.subject.startsWith('upstream:'))
  const checkedOut = new Set(upstreams.filter(pin => pin.origin === 'gitmodules').map(pin => pin.subject))
  const groups = groupBy(upstreams, pin => {
    if (pin.path !== undefined) return `at ${pin.path}`
    return pin.origin === 'fork' || checkedOut.has(pin.subject) ? pin : `of ${pin.variant} ${pin.subject}`
  })
  return [...groups.values()].map(group => ({
    pins: group,
    gitlink: group[0]!.gitlink,
    current: latest(
      withConstraints(
        group.filter(pin => !isStale(pin)),
        releaseOf,
      ),
    ),
  }))
}

/** Whether a declaration names another commit than its submodule's gitlink. */
export function isStale({ commit, gitlink }: Pin): boolean {
  return commit !== undefined && gitlink !== undefined && !sameCommit(commit.text, gitlink)
}

/** Whether two declarations name one version. A comment that ends in `-<tag>` agrees with that tag. */
export function sameUpstreamVersion(a: Pin, b: Pin): boolean {
  const [first, second] = [releaseOf(a), releaseOf(b)]
  if (!first || !second || compareConstraints(first, second) === 0) return true
  const endsInTag = (comment: Pin, other: Pin): boolean =>
    comment.origin === 'gitmodules' && `${comment.name}-${comment.version!.text}`.endsWith(`-${other.version!.text}`)
  return endsInTag(a, b) || endsInTag(b, a)
}
