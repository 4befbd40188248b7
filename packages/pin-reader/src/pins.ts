import { compareText, kindOf, type Pin, type Repo, type StatedPin } from '@fleet-drift/core'
import { readWorkspace } from '@fleet-drift/workspace'
import { classify } from './classify/index.ts'
import { statedPins } from './read-files.ts'
import { SIBLING } from './readers/dependency.ts'
import { readers } from './readers/index.ts'
import { kindsOf } from './readers/reader.ts'
import { toolPins } from './tools.ts'
import { upstreamPins } from './upstreams.ts'

// Call each of these through `repo.once`.

/** With the specifiers that name no version, such as `catalog:` and `workspace:*`. */
export async function dependencyPins(repo: Repo): Promise<Pin[]> {
  const [pins, { members }] = await Promise.all([statedPins(repo, 'dependency'), repo.once(readWorkspace)])
  // The root can be linked only by the `workspace:` protocol, and often shares its name with a published package.
  const siblings = new Set(members.filter(({ folder }) => folder !== '').map(({ name }) => `dependency:${name}`))
  const isSibling = (pin: StatedPin): boolean =>
    pin.value.startsWith('workspace:') || (!pin.variant && siblings.has(pin.subject))
  const dependencies = pins.filter(pin => pin.subject.startsWith('dependency:'))
  for (const pin of dependencies) if (isSibling(pin)) pin.variant = SIBLING
  return classify(repo, dependencies)
}

export async function actionPins(repo: Repo): Promise<Pin[]> {
  return classify(
    repo,
    (await statedPins(repo, 'action')).filter(pin => pin.origin === 'uses'),
  )
}

/** The kinds of subject that count as their files state them, with no word from the rest of the repo. */
const PLAIN_KINDS = [...new Set(readers.flatMap(kindsOf))].filter(
  kind => !['tool', 'upstream', 'dependency', 'action'].includes(kind),
)

async function plainPins(repo: Repo): Promise<Pin[]> {
  const pins = PLAIN_KINDS.map(async kind => (await statedPins(repo, kind)).filter(pin => kindOf(pin.subject) === kind))
  return classify(repo, (await Promise.all(pins)).flat())
}

/** Every pin, by file and line. */
export async function allPins(repo: Repo): Promise<Pin[]> {
  const kinds = await Promise.all(
    [toolPins, upstreamPins, dependencyPins, actionPins, plainPins].map(read => repo.once(read)),
  )
  return kinds
    .flat()
    .filter(pin => pin.value !== '' && !/^(?:catalog:|workspace:|\$)/.test(pin.value))
    .sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
}
