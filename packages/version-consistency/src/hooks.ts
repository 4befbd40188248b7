// A hook and the project's own environment should lint with one version of a tool, or each undoes the other's work.
import { childPath, folderOf, lineFinder, nameOf, reasonOf, thingOf, type Draft, type Repo } from '@fleet-drift/core'
import { constraintFor, versioned } from '@fleet-drift/ecosystems'
import { pypiSubject } from '@fleet-drift/ecosystems/python'
import { judgeMove, unseenTag } from '@fleet-drift/judge'
import { pinsOfKind } from '@fleet-drift/pin-reader'
import { agree, latest, placeOf, trails, type Pin } from '@fleet-drift/pins'
import { aheadFinding, moveFinding } from './pin-finding.ts'

/** Where the project states the version of a Python package. */
type Stated = Pick<Pin, 'file' | 'line' | 'value'>

export async function hookMismatches(repo: Repo): Promise<Draft[]> {
  const hooks = versioned(await pinsOfKind(repo, 'hook'))
  const packages = hooks.length > 0 ? versioned(await pinsOfKind(repo, 'pypi')) : []
  const findings = hooks.map(async ({ pin, constraint }): Promise<Draft[]> => {
    const subject = pypiSubject(nameOf(pin.subject).replace(/^(?:mirrors|pre-commit)-|-pre-?commit(?:-mirror)?$/, ''))
    const [winner] = latest(packages.filter(other => other.pin.subject === subject && other.pin.reach === 'product'))
    const stated = winner?.pin ?? (await lockedByUv(repo, pin, subject))
    // Both are releases of the package, so they are ordered as Python orders them.
    const [own, theirs] = [constraint.version.text, stated?.value].map(text => constraintFor(subject, text))
    if (!stated || !own || !theirs || agree(own, theirs)) return []
    const message = `${thingOf(subject)} is ${pin.value} as a hook at ${placeOf(pin)}, but ${stated.value} at ${placeOf(stated)}.`
    if (!trails(own, theirs)) return [aheadFinding(pin, stated, message)]
    const wanted = constraint.versioning.respell(pin.value, theirs) ?? stated.value
    const move = judgeMove(pin, { version: wanted }, { winners: [] })
    move.reasons.push(reasonOf(unseenTag, `no pin shows that the hook's repo has a tag ${wanted}`))
    return [moveFinding(repo, move, { other: stated, wanted, message })]
  })
  return (await Promise.all(findings)).flat()
}

/** uv writes each package's name and version on two lines, so the file need not be parsed. */
async function lockedByUv(repo: Repo, hook: Pin, subject: string): Promise<Stated | undefined> {
  const file = childPath(folderOf(hook.file), 'uv.lock')
  repo.markAdvisory(file)
  const text = (await repo.text(file)) ?? ''
  const [only, second] = [...text.matchAll(/^name = "(.+)"\r?\nversion = "(.+)"/gm)].filter(
    ([, name]) => pypiSubject(name!) === subject,
  )
  return only && !second ? { file, line: lineFinder(text)(only.index) + 1, value: only[2]! } : undefined
}
