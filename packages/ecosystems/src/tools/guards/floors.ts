// A floor is the oldest version of a tool that a project promises to work with, as `engines` or `rust-version` states it.
import { groupBy, KEPT_ON_PURPOSE, thingOf } from '@fleet-drift/core'
import {
  asSemver,
  compareConstraints,
  fleetOf,
  isUse,
  jsonLine,
  placeOf,
  repeats,
  spansMajors,
  toolOf,
  withConstraints,
  type Mark,
  type PinGuard,
  type StatedPin,
  type Versioned,
} from '@fleet-drift/pins'
import { toolVersionOf } from '../versioning.ts'

export const testsFloor: PinGuard = {
  code: 'tests-floor',
  summary:
    'The version is exactly the oldest one that the project promises to work with, so it is there to test that promise. A job at the floor is not reported at all.',
  ...KEPT_ON_PURPOSE,
  holds: true,
  example: {
    files: {
      'package.json': jsonLine({ engines: { node: '>=18' }, volta: { node: '22.3.0' } }),
      '.nvmrc': '18\n',
    },
  },
  detect(pins, mark) {
    const all = withConstraints(pins, toolVersionOf)
    const byTool = groupBy(all, ({ pin }) => toolOf(pin))
    for (const floor of all.filter(
      ({ pin, constraint }) => pin.subject.startsWith('engine:') && spansMajors(constraint),
    ))
      markAtFloor(byTool.get(`tool:${thingOf(floor.pin.subject)}`) ?? [], floor, mark)
  },
}

function markAtFloor(group: readonly Versioned[], floor: Versioned, mark: Mark): void {
  const atFloor = group.filter(({ constraint }) => compareConstraints(constraint, floor.constraint) === 0)
  // Whatever repeats such a version file stays with it.
  const hasFile = atFloor.some(({ pin }) => pin.origin === 'version-file' && pin.reach === 'product')
  const isDeclared = atFloor.some(({ pin }) => !isUse(pin))
  for (const { pin } of atFloor) {
    const isJob = !isDeclared && pin.advisory && isUse(pin) && pin.origin !== 'image'
    if (hasFile || isJob) mark(pin, `it is the oldest version that ${floor.pin.file} promises to work with`)
    if (isJob) pin.quiet = true
  }
}

export const floorInCi: PinGuard = {
  code: 'floor-in-ci',
  summary: 'Raising `engines` would drop a version that CI still tests.',
  verdict: 'never',
  example: {
    files: {
      'package.json': jsonLine({ engines: { node: '20.x' } }),
      '.nvmrc': '22.3.0\n',
      '.github/workflows/ci.yml': 'jobs:\n  test:\n    strategy:\n      matrix: { node: [20, 22] }\n',
    },
  },
  async detect(pins, mark, { stated }) {
    for (const engine of pins.filter(pin => pin.origin === 'engines' && toolVersionOf(pin))) {
      const name = thingOf(engine.subject)
      // Stated pins, because a job counts here even where the repo declares no such tool.
      const lowest = lowestTested((await stated('tool')).filter(({ subject }) => subject === `tool:${name}`))
      if (!lowest) continue
      const outside = `<=${asSemver(toolVersionOf(lowest)!.version)}`
      mark(engine, `${placeOf(lowest)} still runs ${name} ${lowest.value}`, { outside })
    }
  },
}

/** A job that repeats the repo's own version does not count, since it will move with that. */
function lowestTested(pins: readonly StatedPin[]): StatedPin | undefined {
  const declared = pins.filter(pin => !isUse(pin)).map(toolVersionOf)
  const stays = (pin: StatedPin): boolean =>
    pin.origin === 'matrix' || !declared.some(other => repeats(toolVersionOf(pin), other))
  return pins
    .filter(pin => isUse(pin) && toolVersionOf(pin) && stays(pin))
    .sort((a, b) => compareConstraints(toolVersionOf(a)!, toolVersionOf(b)!))[0]
}

export const unprovenFloor: PinGuard = {
  code: 'unproven-floor',
  summary:
    'The move raises `engines`, and no pin shows which version of that tool the repo runs. The npm that comes with its Node, say, may be below the new floor.',
  verdict: 'review',
  example: fleetOf({
    api: { 'package.json': jsonLine({ engines: { npm: '>=11' } }) },
    web: { 'package.json': jsonLine({ engines: { npm: '>=8' } }) },
  }),
  detect(pins, mark) {
    const pinned = new Set(pins.filter(pin => pin.role !== 'floor' && toolVersionOf(pin)).map(toolOf))
    for (const engine of pins.filter(({ origin }) => origin === 'engines')) {
      const name = thingOf(engine.subject)
      if (!pinned.has(`tool:${name}`)) mark(engine, `no pin shows that the ${name} which runs here meets the new floor`)
    }
  },
}
