import { groupBy, thingOf, uniqueBy, type Draft, type Pin, type RepoRule } from '@fleet-drift/core'
import {
  agree,
  catalogResolver,
  constraintOf,
  dependencyPins,
  latest,
  leavesOpen,
  leewayOf,
  movePin,
  newValueFrom,
  rangesMeet,
  respell,
  sameVersionFinder,
  tiesOf,
  trails,
  versioned,
  type Versioned,
} from '@fleet-drift/pin-reader'
import { overriddenDependencies, packageRepeats } from '../contradictions.ts'
import { json } from '../example.ts'
import { whyUpToDate } from '../installed.ts'
import { aheadFinding, pinFinding, placeOf } from '../pin-finding.ts'
import { withLimits, type Differing } from '../steps/index.ts'

export const dependencyMismatch: RepoRule = {
  id: 'version/dependency-mismatch',
  severity: 'error',
  summary: 'Workspace members ask for one version of each package.',
  why: 'Two versions mean two copies: a larger install, types that do not fit each other, and a fix that reaches only some members.',
  fix: 'Raise the lower range; ranges compare by their lowest version. `check --fix` keeps the operator, and edits the catalog entry for a `catalog:` specifier. Peer ranges, named catalogs and aliases may differ. A plain override and Playwright’s image must agree with the dependency. A lower range that installs nothing older gets a warning, and a range of several majors that admits the winner gets nothing. A step that the repo shows would break something gets a warning and no edit, and so does a major of a package that the member imports or configures, unless the config says `major: true`.',
  example: {
    bad: {
      'package.json': json({ workspaces: ['app'], devDependencies: { react: '^19.1.0' } }),
      'app/package.json': json({ dependencies: { react: '^18.3.1' } }),
    },
    good: { 'app/package.json': json({ dependencies: { react: '^19.1.0' } }) },
  },
  async check(repo) {
    const pins = await repo.once(dependencyPins)
    const resolve = catalogResolver(pins)
    const askers = groupBy(
      pins.filter(pin => pin.origin === 'dependency'),
      pin => resolve(pin) ?? pin,
    )
    // An alias is compared with the same alias. Named catalogs and siblings are not compared at all.
    const comparable = [...askers.keys()].filter(
      ({ version, variant }) => version && (variant === undefined || variant.startsWith(' as ')),
    )
    const groups = [...groupBy(comparable, ({ subject, variant }) => (variant ? subject + variant : subject)).values()]
      .filter(group => group.some(({ value }) => value !== group[0]!.value))
      .map(group => ({ group, winners: latest(versioned(group)) }))
      .filter(({ winners }) => winners.length > 0)
    const limited = await withLimits(repo, groups, askers)
    const sameVersion = sameVersionFinder(pins)
    const winnerOf = new Map(groups.flatMap(({ group, winners }) => group.map(pin => [pin, winners[0]!])))
    const context: Context = {
      upToDate: (pin, other) => whyUpToDate(repo, pin, other, askers),
      limited,
      sameVersion: pin => sameVersion(pin).map(other => upTo(limited(other), winnerOf.get(other))),
    }
    const found = (await Promise.all(groups.map(group => mismatches(group, context)))).flat()
    const contradicted = [
      ...overriddenDependencies(repo, pins, comparable),
      ...(await packageRepeats(repo, pins, askers)),
    ]
    return uniqueBy([...found, ...contradicted], finding => `${placeOf(finding)} ${finding.subject}`)
  },
}

interface Context {
  /** Why the lower range installs nothing older than the other, if that is so. */
  upToDate(pin: Pin, other: Pin): Promise<string | undefined>
  /** The pin, with what keeps it from the winner. */
  limited(pin: Pin): Pin
  sameVersion(pin: Pin): Pin[]
}

/** A part of a family is not carried past its own winner, as it would be where the other part has only side pins. */
function upTo(pin: Pin, winner: Versioned | undefined): Pin {
  if (winner === undefined) return pin
  const why = `${winner.pin.value} at ${placeOf(winner.pin)} wins for it`
  return { ...pin, limits: [...(pin.limits ?? []), { range: `<=${winner.constraint.version.text}`, why, meant: true }] }
}

async function mismatches(
  { group, winners }: Differing,
  { upToDate, limited, sameVersion }: Context,
): Promise<Draft[]> {
  const { pin: other, constraint: won } = winners[0]!
  const family = winners.flatMap(({ pin }) => sameVersion(pin)).map(({ subject }) => subject)
  const newValue = { ...newValueFrom([other]), family }
  const findings = group.map(async stated => {
    const [pin, constraint] = [limited(stated), constraintOf(stated)]
    // A range with no floor, such as `<5`, disagrees only if it excludes the winner.
    const isInStep = constraint
      ? agree(constraint, won) || leavesOpen({ pin, constraint }, won)
      : rangesMeet(pin.version!.text, won.range)
    if (isInStep) return []
    const message = `${thingOf(pin.subject)} is ${pin.value} at ${placeOf(pin)}, but ${other.value} at ${placeOf(other)}.`
    if (constraint && !trails(constraint, won)) return aheadFinding(pin, other, message)
    const why = leewayOf(pin, won.version) ? undefined : await upToDate(stated, other)
    return pinFinding({
      pin,
      other,
      wanted: respell('dependency', pin.version!.text, won) ?? other.value,
      version: won.version,
      message,
      move: movePin(pin, newValue),
      ties: tiesOf(pin, newValue, sameVersion(pin)),
      leeway: why === undefined ? undefined : { why: `${why}, so this is a warning`, movable: true },
    })
  })
  return (await Promise.all(findings)).flat()
}
