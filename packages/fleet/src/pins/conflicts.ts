import {
  conclude,
  groupBy,
  kindOf,
  plurality,
  shortCommit,
  thingOf,
  uniqueBy,
  type Finding,
  type Severity,
} from '@fleet-drift/core'
import { reasonsToDiffer } from '@fleet-drift/judge'
import { digestKey } from '@fleet-drift/pins'
import { describePlace } from '../target.ts'
import { declarationsOf, placeOf, scopeOf, valueOf, type FleetPin } from './fleet-pin.ts'

export function conflictOn(
  fleetPin: FleetPin,
  severity: Severity,
  text: Pick<Finding, 'saw' | 'wanted' | 'message' | 'fix' | 'related'>,
): Finding {
  const action = text.fix.replace(/\.$/, '')
  const reasons = reasonsToDiffer(fleetPin.pin).map(reason => ({ ...reason, action }))
  const conclusion = conclude(reasons, undefined, { severity, acceptsReview: false, automatic: action, manual: action })
  return { rule: 'fleet/conflict', ...placeOf(fleetPin), subject: fleetPin.pin.subject, ...text, ...conclusion }
}

/** What a pin says that a release is: its commit, or the digest of one of its files. */
interface ReleaseFact {
  fleetPin: FleetPin
  about: string
  key: string
  value: string
  line: number
}

/** A release has one commit and one digest for each file. Where most holders agree, only the others are reported. */
export function releaseConflicts(fleetPins: readonly FleetPin[]): Finding[] {
  const facts = fleetPins.filter(({ constraint }) => constraint?.kind === 'exact').flatMap(factsOf)
  const findings = [...groupBy(facts, ({ key }) => key).values()].flatMap(group => {
    for (const short of group.filter(({ value }) => value.length < 32)) {
      short.value =
        group.find(({ value }) => value.length >= 32 && value.startsWith(short.value))?.value ?? short.value.slice(0, 7)
    }
    const groups = [...groupBy(group, ({ value }) => value).values()]
    // Inside one repo, two commits for one version are a `version/*` finding.
    const local =
      group[0]!.about === 'commit' && group.every(({ fleetPin }) => fleetPin.repo === group[0]!.fleetPin.repo)
    if (groups.length < 2 || local) return []
    const majority = plurality(groups.map(group => uniqueBy(group, ({ fleetPin }) => fleetPin.repo)))?.[0]
    return group
      .filter(({ value }) => value !== majority?.value)
      .map(own => conflictBetween(own, majority ?? groups.find(([first]) => first!.value !== own.value)![0]!))
  })
  return uniqueBy(findings, describePlace)
}

function factsOf(fleetPin: FleetPin): ReleaseFact[] {
  const { pin, commit, constraint } = fleetPin
  const digests =
    pin.digests || fleetPin.upstream ? declarationsOf(fleetPin).flatMap(declaration => declaration.digests ?? []) : []
  if (!commit && digests.length === 0) return []
  const release = `${scopeOf(fleetPin)} ${constraint!.version.text}`
  return [
    ...(commit ? [{ fleetPin, about: 'commit', key: release, value: commit, line: pin.line }] : []),
    ...digests.map(digest => ({
      fleetPin,
      about: `${digest.algorithm} of ${digest.asset ?? (digest.slot || 'the package')}`,
      key: `${release} ${digestKey(digest)}`,
      value: digest.hex,
      line: fleetPin.upstream ? pin.line : (digest.field?.line ?? pin.line),
    })),
  ]
}

function conflictBetween(own: ReleaseFact, other: ReleaseFact): Finding {
  const [here, there] = [own, other].map(({ fleetPin, line }) => ({ ...placeOf(fleetPin), line }))
  const { subject } = own.fleetPin.pin
  // An image's tag is pushed again for each rebuild.
  const finding = conflictOn(
    own.fleetPin,
    kindOf(subject) === 'image' || other.fleetPin.pin.advisory ? 'warning' : 'error',
    {
      saw: own.value,
      wanted: other.value,
      message: `The ${own.about} for ${thingOf(subject)} ${valueOf(own.fleetPin)} is ${shortCommit(own.value)} in ${describePlace(here!)}, but ${shortCommit(other.value)} in ${describePlace(there!)}.`,
      fix: `Look up the ${own.about} in the upstream release, and correct the pin that is wrong.`,
      related: [there!],
    },
  )
  const breaks = finding.severity === 'error' ? 'A release has only one, so one of the two is false.' : undefined
  return { ...finding, line: own.line, breaks }
}
