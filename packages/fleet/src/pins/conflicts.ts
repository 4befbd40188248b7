import { groupBy, plurality, shortCommit, uniqueBy, type Finding, type Severity } from '@fleet-drift/core'
import { digestKey, kindOf, thingOf } from '@fleet-drift/pin-reader'
import { describePlace } from '../target.ts'
import { placeOf, scopeOf, valueOf, witnessesOf, type Stance } from './stance.ts'

export function conflictOn(
  stance: Stance,
  severity: Severity,
  text: Pick<Finding, 'saw' | 'wanted' | 'message' | 'fix' | 'related'>,
): Finding {
  return { rule: 'fleet/conflict', severity, ...placeOf(stance), subject: stance.pin.subject, fixable: false, ...text }
}

/** What a stance says that a release is: its commit, or the digest of one of its files. */
interface Assertion {
  stance: Stance
  about: string
  key: string
  value: string
  line: number
}

/** A release has one commit and one digest for each file. Where most holders agree, only the others are reported. */
export function releaseConflicts(stances: readonly Stance[]): Finding[] {
  const assertions = stances.filter(({ demand }) => demand?.kind === 'exact').flatMap(assertionsOf)
  const findings = [...groupBy(assertions, ({ key }) => key).values()].flatMap(group => {
    for (const short of group.filter(({ value }) => value.length < 32)) {
      short.value =
        group.find(({ value }) => value.length >= 32 && value.startsWith(short.value))?.value ?? short.value.slice(0, 7)
    }
    const camps = [...groupBy(group, ({ value }) => value).values()]
    // Inside one repo, two commits for one version are a `version/*` finding.
    const local = group[0]!.about === 'commit' && group.every(({ stance }) => stance.member === group[0]!.stance.member)
    if (camps.length < 2 || local) return []
    const majority = plurality(camps.map(camp => uniqueBy(camp, ({ stance }) => stance.member)))?.[0]
    return group
      .filter(({ value }) => value !== majority?.value)
      .map(own => conflictBetween(own, majority ?? camps.find(([first]) => first!.value !== own.value)![0]!))
  })
  return uniqueBy(findings, describePlace)
}

function assertionsOf(stance: Stance): Assertion[] {
  const { pin, commit, demand } = stance
  const digests = pin.digests || stance.upstream ? witnessesOf(stance).flatMap(witness => witness.digests ?? []) : []
  if (!commit && digests.length === 0) return []
  const release = `${scopeOf(stance)} ${demand!.version.text}`
  return [
    ...(commit ? [{ stance, about: 'commit', key: release, value: commit, line: pin.line }] : []),
    ...digests.map(digest => ({
      stance,
      about: `${digest.algorithm} of ${digest.asset ?? (digest.slot || 'the package')}`,
      key: `${release} ${digestKey(digest)}`,
      value: digest.hex,
      line: stance.upstream ? pin.line : (digest.field?.line ?? pin.line),
    })),
  ]
}

function conflictBetween(own: Assertion, other: Assertion): Finding {
  const [here, there] = [own, other].map(({ stance, line }) => ({ ...placeOf(stance), line }))
  const { subject } = own.stance.pin
  // An image's tag is pushed again for each rebuild.
  const finding = conflictOn(own.stance, kindOf(subject) === 'image' ? 'warning' : 'error', {
    saw: own.value,
    wanted: other.value,
    message: `The ${own.about} for ${thingOf(subject)} ${valueOf(own.stance)} is ${shortCommit(own.value)} in ${describePlace(here!)}, but ${shortCommit(other.value)} in ${describePlace(there!)}.`,
    fix: `Look up the ${own.about} in the upstream release, and correct the pin that is wrong.`,
    related: [there!],
  })
  return { ...finding, line: own.line }
}
