// A hook and the project's own environment should lint with one version of a tool, or each undoes the other's work.
import { childPath, folderOf, lineFinder, nameOf, thingOf, type Draft, type Pin, type Repo } from '@fleet-drift/core'
import {
  agree,
  latest,
  movePin,
  parseConstraint,
  plainPins,
  pypiSubject,
  respell,
  trails,
  versioned,
  type Versioned,
} from '@fleet-drift/pin-reader'
import { aheadFinding, pinFinding, placeOf } from './pin-finding.ts'

export async function hookMismatches(repo: Repo): Promise<Draft[]> {
  const hooks = versioned(await plainPins(repo, 'hook'))
  const packages = hooks.length > 0 ? versioned(await plainPins(repo, 'pypi')) : []
  const findings = hooks.map(async ({ pin, constraint }): Promise<Draft[]> => {
    const subject = pypiSubject(nameOf(pin.subject).replace(/^(?:mirrors|pre-commit)-|-pre-?commit(?:-mirror)?$/, ''))
    const stated = latest(packages.filter(other => other.pin.subject === subject && other.pin.reach === 'product'))
    const own = stated[0] ?? (await lockedByUv(repo, pin, subject))
    if (!own || agree(constraint, own.constraint)) return []
    const message = `${thingOf(subject)} is ${pin.value} as a hook at ${placeOf(pin)}, but ${own.pin.value} at ${placeOf(own.pin)}.`
    if (!trails(constraint, own.constraint)) return [aheadFinding(pin, own.pin, message)]
    const wanted = respell('hook', pin.value, own.constraint) ?? own.pin.value
    return [
      pinFinding({
        pin,
        other: own.pin,
        wanted,
        version: own.constraint.version,
        message,
        move: movePin(pin, { version: wanted }),
      }),
    ]
  })
  return (await Promise.all(findings)).flat()
}

/** uv writes each package's name and version on two lines, so the file need not be parsed. */
async function lockedByUv(repo: Repo, hook: Pin, subject: string): Promise<Versioned | undefined> {
  const file = childPath(folderOf(hook.file), 'uv.lock')
  repo.markAdvisory(file)
  const text = (await repo.text(file)) ?? ''
  const [only, second] = [...text.matchAll(/^name = "(.+)"\r?\nversion = "(.+)"/gm)].filter(
    ([, name]) => pypiSubject(name!) === subject,
  )
  const constraint = only && !second ? parseConstraint('pypi', only[2]!) : undefined
  return (
    constraint && {
      pin: { ...hook, subject, file, line: lineFinder(text)(only!.index) + 1, value: only![2]! },
      constraint,
    }
  )
}
