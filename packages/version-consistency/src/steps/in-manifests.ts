// The obstacles that the manifests show by themselves.
import { folderOf, nameOf, thingOf } from '@fleet-drift/core'
import {
  areRelated,
  constraintOf,
  describedBy,
  latest,
  majorOf,
  rangesMeet,
  versioned,
  type Constraint,
} from '@fleet-drift/pin-reader'
import type { Obstacle, Use } from './step.ts'

/** `^16`, which names no minor. */
const BARE_MAJOR = /^\^?\d+$/

function majorOfUse({ pin }: Use): string | undefined {
  const own = constraintOf(pin)
  return own && majorOf(own)
}

function isInMajor(use: Use, other: Constraint): boolean {
  return majorOfUse(use) === majorOf(other)
}

export function isShipped({ asker, member }: Use): boolean {
  return !asker.dev && member?.published === true
}

/** What nobody installs does not decide for a package's users: not on a major, nor on a floor where there was none. */
export const shipped: Obstacle = step =>
  (step.isMajor || BARE_MAJOR.test(step.from.range)) && isShipped(step) && !step.winners.some(isShipped)
    ? `the users of ${step.member!.name} install it, and no published package ships the later version`
    : undefined

/** `adapter` beside `adapter-v3` is the one for the major before. */
export const twin: Obstacle = ({ isMajor, asker, to, usesIn }) => {
  const [home, [major]] = [folderOf(asker.file), to.version.numbers]
  const twins = isMajor && /\D$/.test(home) ? ['', '-', '-v', '_', '_v', 'v'].map(joint => home + joint + major) : []
  const later = twins.find(folder =>
    usesIn(`${folder}/${nameOf(asker.file)}`).some(use => use.asker.subject === asker.subject),
  )
  return later && `${later} is there for the later major`
}

/** React Native runs with one release of React, and Expo's SDK chooses its own modules. No peer range says so. */
const CHOSEN_BY = new Map([
  ['dependency:react-native', /^react(?:-dom|-test-renderer)?$|^@react-native\//],
  ['dependency:expo', /^(?:react-native|expo-)/],
])

export const chosen: Obstacle = ({ pin, beside }) => {
  const chooser = beside.find(other => CHOSEN_BY.get(other.pin.subject)?.test(thingOf(pin.subject)))
  return chooser && `${thingOf(chooser.pin.subject)} beside it decides its version`
}

/** Tools and hoisted packages resolve to the root's copy, also on behalf of a member that has its own. */
export const hoisted: Obstacle = ({ isMajor, asker, pin, from, uses, keepsMajor }) => {
  const left =
    isMajor && asker.file === 'package.json'
      ? uses.find(use => use.pin !== pin && keepsMajor(use) && isInMajor(use, from))
      : undefined
  return left && `${left.asker.file} stays in this major, and may meet the root's copy`
}

/** A package does not leave a major that a related one keeps: they are released together, or are peers. */
export const companion: Obstacle = ({ isMajor, pin, from, beside, keepsMajor }) => {
  const isCompanion = (other: Use): boolean =>
    other.pin !== pin && keepsMajor(other) && isInMajor(other, from) && areRelated(other.pin.subject, pin.subject)
  const kept = isMajor ? beside.find(isCompanion) : undefined
  return kept && staysWith(kept)
}

/** Types keep to the major of what they describe: the member's own copy or, with none, any that it may be given. */
export const described: Obstacle = ({ isMajor, pin, from, beside, usesOf, keepsMajor }) => {
  const subject = isMajor ? describedBy(pin.subject) : undefined
  const all = subject === undefined ? [] : usesOf(subject)
  const own = all.filter(use => beside.includes(use))
  const kept = (own.length > 0 ? own : all).find(use => keepsMajor(use) && isInMajor(use, from))
  return kept && staysWith(kept)
}

/** Each release of a types package names the oldest compiler that can read it, and that rises in minors. */
export const oldCompiler: Obstacle = ({ pin, from, to, beside, usesOf, stays }) => {
  if (describedBy(pin.subject) === undefined || rangesMeet(from.range, to.version.text)) return undefined
  const compilers = usesOf('dependency:typescript')
  const kept = compilers.find(use => beside.includes(use) && stays(use))
  const [own, [winner]] = [kept && constraintOf(kept.pin), latest(versioned(compilers.map(use => use.pin)))]
  const line = winner?.constraint.version.numbers.slice(0, 2).join('.')
  return kept && own && line && !rangesMeet(own.range, `>=${line}`)
    ? `later types may need a later TypeScript than the ${kept.pin.value} that stays beside them`
    : undefined
}

function staysWith({ asker, pin }: Use): string {
  return `it goes with ${thingOf(pin.subject)}, which stays in the major of ${pin.value} in ${asker.file}`
}
