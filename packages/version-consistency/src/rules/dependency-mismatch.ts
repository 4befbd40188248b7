import { groupBy, type Draft, type RepoRule } from '@fleet-drift/core'
import {
  agree,
  dependencyPins,
  goalOf,
  latest,
  movePin,
  respell,
  thingOf,
  trails,
  versioned,
  type Versioned,
} from '@fleet-drift/pin-reader'
import { catalogResolver } from '../catalogs.ts'
import { json } from '../example.ts'
import { aheadFinding, pinFinding, placeOf } from '../pin-finding.ts'

export const dependencyMismatch: RepoRule = {
  id: 'version/dependency-mismatch',
  severity: 'error',
  summary: 'Workspace members ask for one version of each package.',
  why: 'Two versions mean two copies: a larger install, types that do not fit each other, and a fix that reaches only some members.',
  fix: 'Raise the lower range; ranges compare by their lowest version. `check --fix` keeps the operator, and edits the catalog entry for a `catalog:` specifier. Peer ranges, named catalogs and aliases may differ.',
  example: {
    bad: {
      'package.json': json({ workspaces: ['app'], devDependencies: { react: '^19.1.0' } }),
      'app/package.json': json({ dependencies: { react: '^18.3.1' } }),
    },
    good: { 'app/package.json': json({ dependencies: { react: '^19.1.0' } }) },
  },
  async check(repo) {
    const [pins, resolve] = await Promise.all([repo.once(dependencyPins), repo.once(catalogResolver)])
    const asked = new Set(pins.filter(pin => pin.origin === 'dependency').flatMap(pin => resolve(pin) ?? []))
    const comparable = versioned([...asked].filter(pin => pin.variant === undefined))
    return [...groupBy(comparable, ({ pin }) => pin.subject).values()].flatMap(mismatches)
  },
}

function mismatches(group: Versioned[]): Draft[] {
  const winner = latest(group)[0]!
  const other = winner.pin
  return group
    .filter(({ demand }) => !agree(demand, winner.demand))
    .map(({ pin, demand }) => {
      const message = `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${other.value} at ${placeOf(other)}.`
      if (!trails(demand, winner.demand)) return aheadFinding(pin, other, message)
      const wanted = respell('dependency', pin.version!.text, winner.demand) ?? other.value
      return pinFinding({ pin, other, wanted, message, move: movePin(pin, goalOf([other])) })
    })
}
