import {
  conclude,
  memoize,
  MODE,
  reasonOf,
  thingOf,
  type Finding,
  type Reason,
  type SourceCommit,
} from '@fleet-drift/core'
import { cannotCopy, loneEdit } from '../guards.ts'
import { acceptsReview, automaticFix, describePlace, type ContentTarget, type Drift, type Mender } from '../target.ts'
import { standingOf } from './compare.ts'
import type { Copy } from './copies.ts'
import { diffClashes, diffTexts, textOf } from './diff.ts'
import { contentKey, needsText, type Item } from './item.ts'
import { rewritten } from './rewrite.ts'
import { withMode, withoutMode, type Version } from './version.ts'

/** Gives the diff between two texts, and works each one out once: a fleet has many copies and few variants. */
export type Differ = (before: string | undefined, after: string | undefined) => string | undefined

export function rememberingDiffer(): Differ {
  const differFrom = memoize((before: string | undefined) =>
    memoize((after: string | undefined) => diffTexts(before, after)),
  )
  return (before, after) => differFrom(before)(after)
}

function label(variant: string): string {
  return `variant ${variant.slice(0, 8)}${variant.endsWith('+x') ? ', executable' : variant.endsWith('+link') ? ', a link' : ''}`
}

/** Measures one repo's copy, or its lack of one, against the target. */
export function judgeCopy(
  repo: string,
  copy: Copy | undefined,
  { item, target }: { item: Item; target: ContentTarget },
  { contents, differ, mender }: { contents: ReadonlyMap<string, string>; differ: Differ; mender: Mender },
): Drift | undefined {
  const { subject, variant, source, why } = target
  if (repo === target.from || (copy ? copy.variant === undefined : !target.required)) return undefined
  const standing = copy && standingOf(repo, copy as Version, item, target)
  if (standing?.state === 'same') return undefined
  const place = { repo, file: copy?.file ?? item.file, line: copy?.line ?? 1 }
  const thing = `${item.kind} ${thingOf(subject)}`
  const canonical = source ? describePlace(source) : (target.from ?? 'the fleet')
  const shared = {
    ...place,
    subject,
    severity: target.severity ?? 'error',
    saw: copy ? label(copy.variant!) : 'nothing',
    wanted: variant === undefined ? 'deleted' : label(variant),
    related: source ? [source] : [],
    why,
  } as const
  const mended = conclude(reasonsAgainstCopying(item, target), undefined, {
    severity: shared.severity,
    acceptsReview: acceptsReview(mender, false),
    hasLateEdits: true,
    automatic: automaticFix(mender, subject),
    manual: `Copy it from ${canonical} by hand`,
  })
  // A targets file is older than the repo. With no `from`, content that the fleet has never seen may be its next version.
  const mayBeNewer = mender.command === 'fix' && !target.named
  const drift = (finding: Finding): Drift => {
    const severity = mayBeNewer && !finding.fixable ? 'warning' : finding.severity
    const breaks = severity === 'error' ? "The fleet's config says that every repo shares it." : undefined
    return { finding: { ...finding, severity, breaks }, target, commits: copy && commitsSince(copy, target) }
  }

  if (!copy || !standing)
    return drift({
      ...shared,
      ...mended,
      rule: 'fleet/missing',
      message: `${repo} lacks the ${thing}, which ${canonical} has.`,
    })
  const here = `The ${thing} in ${describePlace(place)}`
  const [own, wanted] = [
    copy.text ?? textOf(item, contents.get(contentKey(item, copy.variant!))),
    textOf(item, target.content),
  ]
  if (standing.state === 'behind') {
    const isRewritten =
      item.kind === 'file' && own !== undefined && wanted !== undefined && (copy.pinned || needsText(item))
    const text = isRewritten
      ? rewritten(repo, { ...(copy as Version), text: own }, item, target, wanted, standing)
      : wanted
    const onlyMode = withoutMode(copy.variant!) === withoutMode(variant ?? '') || (own !== undefined && own === text)
    const state =
      variant === undefined
        ? `was deleted in ${canonical}`
        : onlyMode
          ? `has another mode than ${canonical}`
          : standing.merged
            ? `lacks changes of ${canonical}, which merge with its own edits`
            : `is an old copy of ${canonical}`
    return drift({
      ...shared,
      ...mended,
      rule: 'fleet/behind',
      message: `${here} ${state}: ${why}.`,
      diff: differ(own, text),
    })
  }
  if (standing.clashes) {
    const message = `${here} and ${canonical} have both changed the same lines, so they cannot be merged.`
    const fix = `Work the lines of ${canonical} into the copy by hand. To keep only your own, commit the source's lines first, and then yours.`
    return drift({
      ...shared,
      line: standing.clashes[0]!.line,
      rule: 'fleet/forked',
      message,
      fix,
      fixable: false,
      diff: diffClashes(standing.clashes),
    })
  }
  const diff = differ(wanted, own)
  if (!target.certain) {
    const message = `${here} differs from ${canonical}. History is shallow or absent, so it cannot tell an old copy from an edited one.`
    const fix = 'Run `git fetch --unshallow` in each repo, or give their URLs, and audit again.'
    return drift({ ...shared, rule: 'fleet/conflict', message, fix, fixable: false, diff })
  }
  // A source with one version may have been squashed.
  const remark = target.older.every(other =>
    [variant, target.shape].includes(withMode(other, target.mode ?? MODE.file)),
  )
    ? ' That history holds one version only, so it cannot tell if this copy is older than it.'
    : ''
  const message =
    variant === undefined
      ? `${here} was deleted in ${canonical}, but this copy was edited.`
      : standing.wentBack
        ? `${here} once matched ${canonical}, and was then changed back to an older version.`
        : `${here} differs from ${canonical}, whose history never held it: it was edited downstream.${remark}`
  const fix =
    variant === undefined
      ? 'Delete it, or list it under `exclude` in the config.'
      : `Lift the change to ${canonical}, or drop it by copying from there.`
  return drift({ ...shared, rule: 'fleet/forked', message, fix, fixable: false, diff })
}

/** A bot may have changed the copy's pins, so its shape stands in where no version is quite the same. */
function commitsSince({ variant, shape }: Copy, { log = [] }: ContentTarget): SourceCommit[] | undefined {
  const exact = log.findIndex(entry => entry.variant === variant)
  const index = exact >= 0 ? exact : log.findIndex(entry => shape !== undefined && entry.shape === shape)
  return index > 0 ? log.slice(0, index).map(({ id, title }) => ({ id, title })) : undefined
}

function reasonsAgainstCopying({ kind }: Item, { variant, content, against }: ContentTarget): Reason[] {
  const reasons: Reason[] = []
  if (variant !== undefined && content === undefined) {
    const message =
      kind === 'key' ? 'a TOML table is not copied whole, so list its keys instead' : 'its content is not known'
    reasons.push(reasonOf(cannotCopy, message))
  }
  if (against !== undefined) {
    const message = `only one repo has this version of the ${kind}, against ${against} that agree on an older one, so its edit may be meant for that repo alone`
    reasons.push(reasonOf(loneEdit, message))
  }
  return reasons
}
