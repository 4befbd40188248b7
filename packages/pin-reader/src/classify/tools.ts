import { groupBy, thingOf, type Pin, type Repo } from '@fleet-drift/core'
import { statedPins } from '../read-files.ts'
import { isEcho, isJobsOwn, toolOf } from '../readers/reader.ts'
import {
  latest,
  parseConstraint,
  repeats,
  spansMajors,
  trails,
  versioned,
  type Versioned,
} from '../versions/constraint.ts'
import { compareVersions } from '../versions/version.ts'
import { overriddenDefaults } from './build-arguments.ts'
import { hold, limit } from './marks.ts'
import { setNestedProjectsAside } from './nested-projects.ts'

export async function classifyTools(repo: Repo, pins: readonly Pin[]): Promise<void> {
  const tools = pins.filter(toolOf)
  const floors = versioned(pins.filter(({ subject }) => subject.startsWith('engine:')))
  for (const pin of tools) {
    if (pin.origin === 'matrix') hold(pin, 'it is one value of a matrix')
    if (pin.asserted) hold(pin, 'its workflow checks for that very version')
  }
  for (const pin of await overriddenDefaults(repo, tools)) hold(pin, 'a workflow overrides this default')
  for (const [subject, group] of groupBy(versioned(tools), ({ pin }) => toolOf(pin)!)) {
    await setNestedProjectsAside(repo, group)
    for (const floor of floors) if (thingOf(floor.pin.subject) === thingOf(subject)) holdAtFloor(group, floor)
    classifyUses(group)
  }
  for (const floor of floors) if (floor.pin.origin === 'engines') await limitToTested(repo, floor)
}

/** A version file or a job at the very floor is there to keep the promise true. */
function holdAtFloor(group: readonly Versioned[], floor: Versioned): void {
  if (!spansMajors(floor.constraint)) return
  const atFloor = group.filter(({ constraint }) => compareVersions(constraint.version, floor.constraint.version) === 0)
  const why = `it keeps to the floor that ${floor.pin.file} promises`
  // What repeats such a file stays with it.
  const hasFile = atFloor.some(({ pin }) => pin.origin === 'version-file' && pin.reach === 'product')
  const isDeclared = atFloor.some(({ pin }) => !isEcho(pin))
  for (const { pin } of atFloor) {
    const isJob = !isDeclared && pin.advisory && isEcho(pin) && pin.origin !== 'image'
    if (hasFile || isJob) hold(pin, why)
    if (isJob) pin.quiet = true
  }
}

/**
 * A job or an image either repeats the repo's version, or runs another one. Where the repo declares none, the latest of
 * them speaks for it.
 */
function classifyUses(group: readonly Versioned[]): void {
  const free = group.filter(
    ({ pin, constraint }) => pin.role === 'pin' && pin.reach === 'product' && constraint.kind !== 'range',
  )
  const declared = free.filter(({ pin }) => !isEcho(pin))
  const isDeclared = group.some(({ pin }) => !isEcho(pin) && pin.reach === 'product')
  const [newest] = latest(free, true)
  for (const { pin, constraint } of group) {
    if (!declared.some(other => other.pin.origin === 'package-manager')) delete pin.strict
    if (pin.role !== 'pin' || !(isJobsOwn(pin) || (isEcho(pin) && !isDeclared))) continue
    if (pin.strict || declared.some(other => repeats(constraint, other.constraint))) pin.follows = true
    else if (isDeclared || (newest && trails(constraint, newest.constraint)))
      hold(pin, `${pin.origin === 'image' ? 'an image' : 'a job'} may run on another version on purpose`)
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
