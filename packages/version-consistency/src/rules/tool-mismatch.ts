import { groupBy, thingOf, uniqueBy, type Draft, type RepoRule } from '@fleet-drift/core'
import { versioned } from '@fleet-drift/ecosystems'
import { tools } from '@fleet-drift/ecosystems/tools'
import { reasonsToDiffer } from '@fleet-drift/judge'
import { pinsOfEcosystem } from '@fleet-drift/pin-reader'
import { placeOf, toolOf, type Versioned } from '@fleet-drift/pins'
import { json } from '../example.ts'
import { advisoryBelowFloor, belowFloor, choicesOutsideFloor } from '../floors.ts'
import { hookMismatches } from '../hooks.ts'
import { consequenceOf, mismatches } from '../mismatches.ts'
import { aheadFinding, manualFinding } from '../pin-finding.ts'

export const toolMismatch: RepoRule = {
  id: 'version/tool-mismatch',
  severity: 'error',
  summary: 'A tool has one version in a repo, and the repo’s floor allows it.',
  why: 'With two versions, a laptop, CI and the release image each build with another tool, and a fault shows in only one of them.',
  fix: 'Move the older pin to the latest. `check --fix` does, with its digests and asset names, if another pin supplies them. Official images, setup steps and commands that install the tool count too, and so does a pre-commit hook against the same Python package. `engines` is never raised past a version that CI runs.',
  example: {
    bad: { 'package.json': json({ packageManager: 'pnpm@10.4.1' }), '.tool-versions': 'pnpm 10.1.0\n' },
    good: { '.tool-versions': 'pnpm 10.4.1\n' },
  },
  async check(repo) {
    const pins = await pinsOfEcosystem(repo, tools)
    const all = versioned(pins)
    const byTool = groupBy(
      all.filter(({ pin }) => toolOf(pin) && !pin.quiet),
      ({ pin, constraint }) => `${toolOf(pin)} ${constraint.family}`,
    )
    const floors = groupBy(
      all.filter(({ pin }) => pin.role === 'floor'),
      ({ pin }) => thingOf(pin.subject),
    )
    const findings: Draft[] = []
    for (const group of byTool.values()) {
      const promised = floors.get(thingOf(toolOf(group[0]!.pin)!)) ?? []
      const own = [
        ...(await Promise.all(promised.map(floor => advisoryBelowFloor(repo, group, floor)))).flat(),
        ...(await mismatches(repo, { pins, groups: [group.map(({ pin }) => pin)], whenAhead })),
        ...promised.flatMap(floor => choicesOutsideFloor(repo, group, floor)),
      ]
      findings.push(...uniqueBy(own, placeOf))
    }
    return [...findings, ...(await hookMismatches(repo))]
  },
}

function whenAhead({ pin, constraint }: Versioned, winners: Versioned[], message: string): Draft[] {
  const other = winners[0]!.pin
  if (pin.strict)
    return [
      manualFinding(
        pin,
        { other, wanted: other.value, message, breaks: consequenceOf(pin, other) },
        `Use either ${pin.value} or ${other.value} in both places`,
      ),
    ]
  // A range such as `22+` is a need, which the chosen version has to meet.
  const isNeed = constraint.kind === 'range' && reasonsToDiffer(pin).length === 0
  return isNeed ? winners.map(holder => belowFloor(holder.pin, pin)) : [aheadFinding(pin, other, message)]
}
