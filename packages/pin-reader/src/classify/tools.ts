import { groupBy, thingOf, type Pin, type Repo } from '@fleet-drift/core'
import { statedPins } from '../read-files.ts'
import { isEcho } from '../readers/reader.ts'
import { parseConstraint, repeats, spansMajors, versioned, type Versioned } from '../versions/constraint.ts'
import { compareVersions } from '../versions/version.ts'
import { overriddenDefaults } from './build-arguments.ts'
import { hold, limit } from './marks.ts'
import { setNestedProjectsAside } from './nested-projects.ts'

export async function classifyTools(repo: Repo, pins: readonly Pin[]): Promise<void> {
  const tools = pins.filter(({ subject }) => subject.startsWith('tool:'))
  const engines = versioned(pins.filter(({ origin }) => origin === 'engines'))
  for (const pin of tools) {
    if (pin.origin === 'matrix') hold(pin, 'it is one value of a matrix')
    if (pin.asserted) hold(pin, 'its workflow checks for that very version')
  }
  for (const pin of await overriddenDefaults(repo, tools)) hold(pin, 'a workflow overrides this default')
  for (const [subject, group] of groupBy(versioned(tools), ({ pin }) => pin.subject)) {
    await setNestedProjectsAside(repo, group)
    const floor = engines.find(({ pin }) => thingOf(pin.subject) === thingOf(subject))
    if (floor) holdAtFloor(group, floor)
    classifyInputs(group)
  }
  for (const engine of engines) await limitToTested(repo, engine)
}

/** A version file at the very floor is there to keep the promise true. What repeats it stays with it. */
function holdAtFloor(group: readonly Versioned[], floor: Versioned): void {
  if (!spansMajors(floor.constraint)) return
  const atFloor = group.filter(({ constraint }) => compareVersions(constraint.version, floor.constraint.version) === 0)
  if (!atFloor.some(({ pin }) => pin.origin === 'version-file' && pin.reach === 'product')) return
  for (const { pin } of atFloor) hold(pin, 'it keeps to the floor that `engines` promises')
}

/** A setup step either repeats the repo's version, or runs a job on another one. */
function classifyInputs(group: readonly Versioned[]): void {
  const declared = group.filter(
    ({ pin, constraint }) =>
      !isEcho(pin) && pin.role === 'pin' && pin.reach === 'product' && constraint.kind !== 'range',
  )
  for (const { pin, constraint } of group) {
    if (pin.origin !== 'setup-input' || pin.role !== 'pin') continue
    if (declared.some(other => repeats(constraint, other.constraint))) pin.follows = true
    else hold(pin, 'a job may run on another version on purpose')
  }
}

/** A floor never rises past a version that CI tests. Those count even where the repo declares no such tool. */
async function limitToTested(repo: Repo, engine: Versioned): Promise<void> {
  const subject = `tool:${thingOf(engine.pin.subject)}`
  const stated = (await statedPins(repo, 'tool')).filter(pin => pin.subject === subject)
  const declared = stated.filter(pin => !isEcho(pin)).flatMap(pin => parseConstraint('tool', pin.value) ?? [])
  const [lowest] = stated
    .filter(isEcho)
    .flatMap(pin => {
      const constraint = parseConstraint('tool', pin.value)
      // What repeats the repo's own version will move with it.
      const stays = constraint && (pin.origin === 'matrix' || !declared.some(other => repeats(constraint, other)))
      return stays ? [{ pin, version: constraint.version }] : []
    })
    .sort((a, b) => compareVersions(a.version, b.version))
  if (!lowest) return
  const why = `${lowest.pin.file}:${lowest.pin.line} still runs ${thingOf(subject)} ${lowest.pin.value}`
  limit(engine.pin, { range: `<=${lowest.version.text}`, why })
}
