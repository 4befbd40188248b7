import { groupBy, thingOf, uniqueBy, type Draft, type Pin, type RepoRule } from '@fleet-drift/core'
import { at } from '@fleet-drift/parsers'
import {
  catalogResolver,
  compareVersions,
  constraintOf,
  dependencyPins,
  movePin,
  parseVersion,
  rangesMeet,
  SIBLING,
} from '@fleet-drift/pin-reader'
import { allMembers, type Member } from '@fleet-drift/workspace'
import { json } from '../example.ts'
import { pinFinding, placeOf } from '../pin-finding.ts'

export const workspaceMismatch: RepoRule = {
  id: 'version/workspace-mismatch',
  severity: 'error',
  summary: 'A range for a sibling package allows the version that the sibling has.',
  why: 'The package manager then installs a published copy instead of linking the sibling, or fails. Changes to the sibling go untested.',
  fix: "Raise the range to the sibling's version; `check --fix` does. A peer range gets a warning, and a range above the sibling's version gets no edit.",
  example: {
    bad: {
      'package.json': json({ workspaces: ['lib'], dependencies: { lib: '^1.0.0' } }),
      'lib/package.json': json({ name: 'lib', version: '2.0.0' }),
    },
    good: { 'package.json': json({ workspaces: ['lib'], dependencies: { lib: '^2.0.0' } }) },
  },
  async check(repo) {
    const [pins, members] = await Promise.all([repo.once(dependencyPins), repo.once(allMembers)])
    const resolve = catalogResolver(pins)
    const byName = groupBy(members, member => member.name)
    const findings = pins.flatMap(asker => {
      const pin = asker.origin === 'dependency' || asker.origin === 'peer' ? resolve(asker) : undefined
      if (pin?.variant !== SIBLING || !pin.version) return []
      // A package may depend on its own last release.
      const siblings = (byName.get(thingOf(pin.subject)) ?? []).filter(member => member.file !== asker.file)
      const excluded = siblings.every(({ version }) => version !== undefined && !rangesMeet(version, pin.version!.text))
      return siblings.length > 0 && excluded ? [mismatch(pin, siblings[0]!)] : []
    })
    return uniqueBy(findings, finding => `${placeOf(finding)} ${finding.subject}`)
  },
}

function mismatch(pin: Pin, sibling: Member): Draft {
  const wanted = sibling.version!
  const other = { file: sibling.file, line: at(sibling.manifest, 'version')!.line }
  const message = `${placeOf(pin)} asks for ${sibling.name} ${pin.value}, but the sibling at ${placeOf(other)} is ${wanted}.`
  const [asked, actual] = [constraintOf(pin)?.version, parseVersion(wanted)]
  const isBehind = asked !== undefined && actual !== undefined && compareVersions(asked, actual) < 0
  const isPromise = pin.role === 'floor' && !pin.value.startsWith('workspace:')
  return pinFinding({
    pin,
    other,
    wanted,
    version: isBehind ? actual : undefined,
    message,
    move: isBehind
      ? movePin(pin, { version: wanted })
      : { refusal: "the sibling's own version may be the one that is behind" },
    leeway: isPromise ? { why: 'a peer range is a promise to users', movable: false } : undefined,
  })
}
