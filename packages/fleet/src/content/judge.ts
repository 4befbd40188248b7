import { thingOf, type Finding } from '@fleet-drift/core'
import { describePlace, syncFix, type ContentTarget, type Drift } from '../target.ts'
import type { Copy } from './copies.ts'
import { diffContents } from './diff.ts'
import type { Item } from './item.ts'

/** Gives the diff between two variants, and works each one out once: a fleet has many copies and few variants. */
export type Differ = (item: Item, before: string | undefined, after: string | undefined) => string | undefined

export function differOver(contents: ReadonlyMap<string, string>): Differ {
  const diffs = new Map<string, string | undefined>()
  return (item, before, after) => {
    const key = `${item.kind} ${before} ${after}`
    if (!diffs.has(key)) diffs.set(key, diffContents(item, contents.get(before ?? ''), contents.get(after ?? '')))
    return diffs.get(key)
  }
}

function label(variant: string): string {
  return `variant ${variant.slice(0, 8)}${variant.endsWith('+x') ? ', executable' : variant.endsWith('+link') ? ', a link' : ''}`
}

/** Measures one repo's copy, or its lack of one, against the target. */
export function judgeCopy(
  repo: string,
  copy: Copy | undefined,
  item: Item,
  target: ContentTarget,
  differ: Differ,
): Drift | undefined {
  const { subject, variant, source, why } = target
  if (repo === target.from || (copy ? copy.variant === undefined || copy.variant === variant : !target.required))
    return undefined
  const place = { repo, file: copy?.file ?? item.file, line: copy?.line ?? 1 }
  const thing = `${item.kind} ${thingOf(subject)}`
  const canonical = source ? describePlace(source) : (target.from ?? 'the fleet')
  const refusal = variant !== undefined && target.content === undefined ? 'its content is not at hand' : undefined
  const shared = {
    ...place,
    subject,
    severity: target.severity ?? 'error',
    saw: copy ? label(copy.variant!) : 'nothing',
    wanted: variant === undefined ? 'deleted' : label(variant),
    related: source ? [source] : [],
    why,
  } as const
  const mended = {
    fix: refusal ? `Copy it from ${canonical} by hand: ${refusal}.` : syncFix(subject),
    fixable: !refusal,
  }
  const drift = (finding: Finding): Drift => ({ finding, target, refusal })

  if (!copy)
    return drift({
      ...shared,
      ...mended,
      rule: 'fleet/missing',
      message: `${repo} lacks the ${thing}, which ${canonical} has.`,
    })
  const here = `The ${thing} in ${describePlace(place)}`
  if (target.older.includes(copy.variant!)) {
    const onlyMode = copy.variant!.slice(0, 32) === variant?.slice(0, 32)
    const state =
      variant === undefined
        ? `was deleted in ${canonical}`
        : onlyMode
          ? `has another mode than ${canonical}`
          : `is an old copy of ${canonical}`
    return drift({
      ...shared,
      ...mended,
      rule: 'fleet/behind',
      message: `${here} ${state}: ${why}.`,
      diff: differ(item, copy.variant, variant),
    })
  }
  const diff = differ(item, variant, copy.variant)
  if (!target.certain) {
    const message = `${here} differs from ${canonical}. History is shallow or absent, so it cannot tell an old copy from an edited one.`
    const fix = 'Run `git fetch --unshallow` in each repo, or give their URLs, and audit again.'
    return drift({ ...shared, rule: 'fleet/conflict', message, fix, fixable: false, diff })
  }
  // A source with one version may have been squashed.
  const doubt = target.older.every(other => other.slice(0, 32) === variant?.slice(0, 32))
    ? ' That history holds one version only, so it cannot tell if this copy is older than it.'
    : ''
  const message =
    variant === undefined
      ? `${here} was deleted in ${canonical}, but this copy was edited.`
      : `${here} differs from ${canonical}, whose history never held it: it was edited downstream.${doubt}`
  const fix =
    variant === undefined
      ? 'Delete it, or list it under `exclude` in the config.'
      : `Lift the change to ${canonical}, or drop it by copying from there.`
  return drift({ ...shared, rule: 'fleet/forked', message, fix, fixable: false, diff })
}
