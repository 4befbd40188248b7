import { groupBy, thingOf, type Draft, type Pin, type RepoRule } from '@fleet-drift/core'
import {
  agree,
  constraintOf,
  dependencyPins,
  latest,
  movePin,
  newValueFrom,
  rangesMeet,
  respell,
  trails,
  versioned,
} from '@fleet-drift/pin-reader'
import { catalogResolver } from '../catalogs.ts'
import { json } from '../example.ts'
import { aheadFinding, pinFinding, placeOf } from '../pin-finding.ts'

export const dependencyMismatch: RepoRule = {
  id: 'version/dependency-mismatch',
  severity: 'error',
  summary: 'Workspace members ask for one version of each package.',
  why: 'Two versions mean two copies: a larger install, types that do not fit each other, and a fix that reaches only some members.',
  fix: 'Raise the lower range; ranges compare by their lowest version. `check --fix` keeps the operator, and edits the catalog entry for a `catalog:` specifier. Peer ranges, named catalogs and aliases may differ. A member whose folder is named for the major that it asks for, such as `webpack-4`, gets a warning and no edit.',
  example: {
    bad: {
      'package.json': json({ workspaces: ['app'], devDependencies: { react: '^19.1.0' } }),
      'app/package.json': json({ dependencies: { react: '^18.3.1' } }),
    },
    good: { 'app/package.json': json({ dependencies: { react: '^19.1.0' } }) },
  },
  async check(repo) {
    const [pins, resolve] = await Promise.all([repo.once(dependencyPins), repo.once(catalogResolver)])
    const asked = new Set(pins.filter(pin => pin.origin === 'dependency').map(pin => resolve(pin) ?? pin))
    // An alias is compared with the same alias. Named catalogs and siblings are not compared at all.
    const comparable = [...asked].filter(
      ({ version, variant }) => version && (variant === undefined || variant.startsWith(' as ')),
    )
    return [...groupBy(comparable, ({ subject, variant }) => (variant ? subject + variant : subject)).values()].flatMap(
      mismatches,
    )
  },
}

function mismatches(pins: Pin[]): Draft[] {
  if (pins.every(({ value }) => value === pins[0]!.value)) return []
  const [winner] = latest(versioned(pins))
  if (!winner) return []
  const other = winner.pin
  return pins.flatMap(pin => {
    const constraint = constraintOf(pin)
    // A range with no floor, such as `<5`, disagrees only if it excludes the winner.
    if (constraint ? agree(constraint, winner.constraint) : rangesMeet(pin.version!.text, winner.constraint.range))
      return []
    const message = `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${other.value} at ${placeOf(other)}.`
    if (constraint && !trails(constraint, winner.constraint)) return aheadFinding(pin, other, message)
    const wanted = respell('dependency', pin.version!.text, winner.constraint) ?? other.value
    return pinFinding({ pin, other, wanted, message, move: movePin(pin, newValueFrom([other])) })
  })
}
