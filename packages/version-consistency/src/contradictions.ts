// The places beside the manifests that say which version of a package is used.
import { childPath, folderOf, groupBy, isWithin, thingOf, uniqueBy, type Draft, type Repo } from '@fleet-drift/core'
import { constraintFor, constraintOf, versioned } from '@fleet-drift/ecosystems'
import { lockedVersion } from '@fleet-drift/ecosystems/npm'
import { judgeMove } from '@fleet-drift/judge'
import { aliasPins, repoPins } from '@fleet-drift/pin-reader'
import { agree, latest, overlap, placeOf, rangesClash, trails, type Pin } from '@fleet-drift/pins'
import { manualFinding, moveFinding } from './pin-finding.ts'
import { consequenceOf } from './mismatches.ts'

/** A dependency that a plain override takes out of its range asks for a version that it never gets. */
export function overriddenDependencies(repo: Repo, pins: readonly Pin[], asked: readonly Pin[]): Draft[] {
  const overrides = groupBy(
    pins.filter(({ origin, variant, version }) => origin === 'override' && variant === undefined && version),
    ({ subject }) => subject,
  )
  return asked.flatMap(pin => {
    const other = overrides.get(pin.subject)?.find(({ file }) => isWithin(pin.file, folderOf(file)))
    if (!other || pin.variant !== undefined || !rangesClash(pin.version!.text, other.version!.text)) return []
    const message = `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${placeOf(other)} overrides it with ${other.value}.`
    const finding = manualFinding(
      pin,
      { other, wanted: other.value, message, breaks: 'npm refuses to install.' },
      `Ask for ${other.value} here, or narrow the override`,
    )
    // npm refuses to install when the root's own dependency is overridden.
    const isRefused = pin.file === other.file && repo.isFile(childPath(folderOf(pin.file), 'package-lock.json'))
    return [isRefused ? finding : { ...finding, severity: 'warning' as const }]
  })
}

/**
 * Compares Playwright's image, and a pin from the config, with the package that the manifests ask for.
 * @param asked The pins that hold those manifests' ranges.
 */
export async function packageRepeats(repo: Repo, pins: readonly Pin[], asked: Iterable<Pin>): Promise<Draft[]> {
  const context = repoPins(repo)
  const bySubject = groupBy(asked, ({ subject }) => subject)
  const images = (await aliasPins(context, new Set(bySubject.keys()))).filter(({ follower }) => follower.strict)
  const configured = pins
    .filter(({ origin }) => origin === 'configured')
    .map(follower => ({ subject: follower.subject, follower }))
  const findings = uniqueBy([...images, ...configured], ({ follower }) => follower).map(
    async ({ subject, follower: pin }): Promise<Draft[]> => {
      const [own, [winner]] = [constraintOf(pin), latest(versioned(bySubject.get(subject) ?? []))]
      if (!own || !winner || agree(own, winner.constraint)) return []
      // What counts is the version that the lockfile installs for the range.
      const locked = await lockedVersion(context, winner.pin)
      const used = constraintFor(subject, locked) ?? winner.constraint
      if (locked === undefined ? overlap(own, used) : agree(own, used)) return []
      const other = winner.pin
      const message = `${thingOf(subject)} is ${pin.value} at ${placeOf(pin)}, but ${locked ?? other.value} by ${placeOf(other)}.`
      const breaks = consequenceOf(pin, other)
      if (!trails(own, used))
        return [manualFinding(pin, { other, wanted: other.value, message, breaks }, 'Use one version in both places')]
      const wanted = used.version.text
      const move = judgeMove(pin, { version: wanted }, { winners: [other] })
      return [moveFinding(repo, move, { other, wanted, message, breaks })]
    },
  )
  return (await Promise.all(findings)).flat()
}
