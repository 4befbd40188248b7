// The versions that a piece of shared content is known to work with.
import { getOrInsert, groupBy, kindOf, nameOf, thingOf } from '@fleet-drift/core'
import { kindFor, versioned } from '@fleet-drift/ecosystems'
import { compareConstraints, contenders, type Pin, type Versioned } from '@fleet-drift/pins'
import type { FleetRepo } from '../fleet.ts'
import type { Reference } from './references.ts'

export interface WrittenFor {
  subject: string
  /** The lowest among the repos that hold this content. */
  version: string
  /** How the content names it. Absent if the file is its config. */
  words?: string[]
}

/** @param holders The repos that have the winning content. */
export function versionsWrittenFor(
  file: string,
  references: readonly Reference[],
  holders: readonly FleetRepo[],
): WrittenFor[] {
  const packages = groupBy(
    references.filter(({ noun }) => noun === 'package'),
    ({ name }) => name,
  )
  const names = [...new Set([...packages.keys(), ...toolsConfiguredBy(file)])]
  const pins = holders.flatMap(repo => names.flatMap(name => chosenPins(repo).get(name) ?? []))
  return [...groupBy(pins, ({ pin }) => pin.subject)].map(([subject, own]) => ({
    subject,
    version: lowestOf(own)!.constraint.version.text,
    words: packages.get(thingOf(subject))?.map(({ word }) => word),
  }))
}

/** The version that a repo has chosen for a subject: the lowest of its product's pins. */
export function chosenVersion(repo: FleetRepo, subject: string): Versioned | undefined {
  return lowestOf(
    chosenPins(repo)
      .get(thingOf(subject))
      ?.filter(({ pin }) => pin.subject === subject) ?? [],
  )
}

/** `.yarnrc.yml` is Yarn's, `.husky/pre-commit` is husky's, and `.golangci.yml` is golangci-lint's. */
function toolsConfiguredBy(file: string): string[] {
  const word =
    /^\.?([a-z]+)/.exec(file.startsWith('.') && !file.startsWith('.config/') ? file : nameOf(file))?.[1] ?? ''
  const name = word === 'tsconfig' ? 'typescript' : word.replace(/rc$/, '')
  return /\.(?:md|txt)$|ignore$/.test(file) ? [] : [name, `${name}-lint`, `@${name}js/${name}`]
}

const chosenByRepo = new WeakMap<FleetRepo, Map<string, Versioned[]>>()

/** By the name of the tool or the package. */
function chosenPins(repo: FleetRepo): Map<string, Versioned[]> {
  return getOrInsert(chosenByRepo, repo, () => {
    const isChoice = (pin: Pin): boolean =>
      pin.role === 'pin' && kindOf(pin.subject) !== 'image' && (kindFor(pin.subject).isCompared?.(pin) ?? true)
    const bySubject = groupBy(versioned(repo.pins.filter(isChoice)), ({ pin }) => pin.subject)
    const chosen = [...bySubject.values()]
      .flatMap(own => contenders(own))
      .filter(({ constraint }) => constraint.kind !== 'range')
    return groupBy(chosen, ({ pin }) => thingOf(pin.subject))
  })
}

function lowestOf(pins: readonly Versioned[]): Versioned | undefined {
  return pins.toSorted((a, b) => compareConstraints(a.constraint, b.constraint))[0]
}
