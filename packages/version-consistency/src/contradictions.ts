// The places beside the manifests that say which version of a package is used.
import {
  childPath,
  folderOf,
  groupBy,
  isWithin,
  thingOf,
  uniqueBy,
  type Draft,
  type Pin,
  type Repo,
} from '@fleet-drift/core'
import {
  agree,
  aliased,
  constraintOf,
  latest,
  movePin,
  parseConstraint,
  rangesMeet,
  trails,
  versioned,
} from '@fleet-drift/pin-reader'
import { lockedVersion } from './locked.ts'
import { manualFinding, pinFinding, placeOf } from './pin-finding.ts'

/** A dependency that a plain override takes out of its range asks for a version that it never gets. */
export function overriddenDependencies(repo: Repo, pins: readonly Pin[], asked: readonly Pin[]): Draft[] {
  const overrides = groupBy(
    pins.filter(({ origin, variant, version }) => origin === 'override' && variant === undefined && version),
    ({ subject }) => subject,
  )
  return asked.flatMap(pin => {
    const override = overrides.get(pin.subject)?.find(({ file }) => isWithin(pin.file, folderOf(file)))
    if (!override || pin.variant !== undefined || rangesMeet(pin.version!.text, override.version!.text)) return []
    const message = `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${placeOf(override)} overrides it with ${override.value}.`
    const finding = manualFinding(pin, override, message, `Ask for ${override.value} here, or narrow the override`)
    // npm refuses to install when the root's own dependency is overridden.
    const isRefused = pin.file === override.file && repo.isFile(childPath(folderOf(pin.file), 'package-lock.json'))
    return [isRefused ? finding : { ...finding, severity: 'warning' as const }]
  })
}

/** Playwright's image, and a pin from the config, against the package that the manifests ask for. */
export async function packageRepeats(
  repo: Repo,
  pins: readonly Pin[],
  askers: ReadonlyMap<Pin, Pin[]>,
): Promise<Draft[]> {
  const bySubject = groupBy(askers.keys(), ({ subject }) => subject)
  const images = (await aliased(repo, new Set(bySubject.keys()))).filter(({ follower }) => follower.strict)
  const configured = pins
    .filter(({ origin }) => origin === 'configured')
    .map(follower => ({ subject: follower.subject, follower }))
  const findings = uniqueBy([...images, ...configured], ({ follower }) => follower).map(
    async ({ subject, follower: pin }): Promise<Draft[]> => {
      const [own, [winner]] = [constraintOf(pin), latest(versioned(bySubject.get(subject) ?? []))]
      if (!own || !winner || agree(own, winner.constraint)) return []
      // A range is what the lockfile makes of it.
      const locked = await lockedVersion(repo, winner.pin, askers.get(winner.pin)!)
      const used = locked === undefined ? winner.constraint : parseConstraint('dependency', locked)!
      if (locked === undefined ? rangesMeet(own.range, used.range) : agree(own, used)) return []
      const message = `${thingOf(subject)} is ${pin.value} at ${placeOf(pin)}, but ${locked ?? winner.pin.value} by ${placeOf(winner.pin)}.`
      const { version } = used
      if (!trails(own, used)) return [manualFinding(pin, winner.pin, message, 'Use one version in both places')]
      return [
        pinFinding({
          pin,
          other: winner.pin,
          wanted: version.text,
          version,
          message,
          move: movePin(pin, { version: version.text }),
        }),
      ]
    },
  )
  return (await Promise.all(findings)).flat()
}
