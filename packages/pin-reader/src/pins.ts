import { compareText, groupBy, kindOf, memoize, MODE, Repo, type Pin, type StatedPin } from '@fleet-drift/core'
import { allMembers, readSides } from '@fleet-drift/workspace'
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
  const [pins, members, sides] = await Promise.all([
    statedPins(repo, 'dependency'),
    repo.once(allMembers),
    repo.once(readSides),
  ])
  // The root can be linked only by the `workspace:` protocol, and often shares its name with a published package.
  // So does an example that is named for what it shows.
  const siblings = new Set(
    members
      .filter(({ folder, file }) => folder !== '' && sides.of(file) === undefined)
      .map(({ name }) => `dependency:${name}`),
  )
  const isSibling = (pin: StatedPin): boolean =>
    pin.value.startsWith('workspace:') || (!pin.variant && siblings.has(pin.subject))
  for (const pin of pins) if (isSibling(pin)) pin.variant = SIBLING
  // A named catalog differs on purpose only where there is something to differ from.
  const stated = pins.filter(({ origin, version }) => version && (origin === 'catalog' || origin === 'dependency'))
  for (const [only, other] of groupBy(stated, ({ subject }) => subject).values()) {
    if (!other && only!.origin === 'catalog' && only!.variant === only!.name)
      Object.assign(only!, { variant: undefined, advisory: true })
  }
  return classify(repo, pins, 'dependency')
}

export async function actionPins(repo: Repo): Promise<Pin[]> {
  return classify(repo, await statedPins(repo, 'action'), 'action')
}

const readKind = memoize(
  (kind: string) =>
    async (repo: Repo): Promise<Pin[]> =>
      classify(repo, await statedPins(repo, kind)),
)

/** The pins of a kind that counts as its files state it, with no word from the rest of the repo: `image`, `hook`. */
export function plainPins(repo: Repo, kind: string): Promise<Pin[]> {
  return repo.once(readKind(kind))
}

const OWN_KINDS = new Set(['tool', 'engine', 'upstream', 'dependency', 'action'])

/** Every pin, by file and line. */
export async function allPins(repo: Repo): Promise<Pin[]> {
  const stated = [...readers.flatMap(kindsOf), ...(repo.settings.pins ?? []).map(({ subject }) => kindOf(subject))]
  const plain = [...new Set(stated)].filter(kind => !OWN_KINDS.has(kind)).map(kind => plainPins(repo, kind))
  // An image stands among the tools only to be compared with them.
  const tools = repo.once(toolPins).then(pins => pins.filter(({ origin }) => origin !== 'image'))
  const kinds = await Promise.all([
    tools,
    ...[upstreamPins, dependencyPins, actionPins].map(read => repo.once(read)),
    ...plain,
  ])
  return kinds
    .flat()
    .filter(pin => pin.value !== '' && !/^(?:catalog:|workspace:|\$)/.test(pin.value))
    .sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
}

/** The pins that a text would have as this file, with no word from any other. */
export async function pinsOfText(file: string, text: string): Promise<Pin[]> {
  if (file !== 'package.json' && !readers.some(reader => reader.matches(file))) return []
  const bytes = Buffer.from(text)
  return allPins(new Repo({ entries: new Map([[file, { mode: MODE.file }]]), read: async () => bytes }))
}
