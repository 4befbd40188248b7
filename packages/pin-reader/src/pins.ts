import { compareText, getOrInsert, kindOf, memoize, MODE, Repo } from '@fleet-drift/core'
import { ecosystemOf, ecosystems, readers, SCRIPTS } from '@fleet-drift/ecosystems'
import type { Ecosystem, Pin, Published, RepoPins } from '@fleet-drift/pins'
import { classify } from './classify.ts'
import { statedPins } from './stated.ts'

/** A repo as ecosystems see it. */
export function repoPins(repo: Repo): RepoPins {
  return {
    repo,
    stated: kind => statedPins(repo, kind),
    classified: kind => pinsOfKind(repo, kind),
    once: <T>(analyse: (context: RepoPins) => T): T => repo.once(withRepoPins(analyse)) as T,
  }
}

// `repo.once` knows an analysis by its identity, so each of these gives the same function for the same argument.
const withRepoPins = memoize((analyse: (context: RepoPins) => unknown) => (repo: Repo) => analyse(repoPins(repo)))
const classifierOf = memoize((ecosystem: Ecosystem) => (repo: Repo) => classify(ecosystem, repoPins(repo)))

/** All that an ecosystem compares, which may include pins of other kinds: the tools have their official images. */
export function pinsOfEcosystem(repo: Repo, ecosystem: Ecosystem): Promise<Pin[]> {
  return repo.once(classifierOf(ecosystem))
}

const byKind = new WeakMap<Pin[], Map<string, Pin[]>>()

/** Also the specifiers that name no version, such as `catalog:`. */
export async function pinsOfKind(repo: Repo, kind: string): Promise<Pin[]> {
  const pins = await pinsOfEcosystem(repo, ecosystemOf(kind))
  const known = getOrInsert(byKind, pins, () => new Map<string, Pin[]>())
  return getOrInsert(known, kind, () => pins.filter(({ subject }) => subject.startsWith(`${kind}:`)))
}

/** Every pin that states a value, by file and line. */
export async function allPins(repo: Repo): Promise<Pin[]> {
  const builtIn = ecosystems.flatMap(({ kinds }) => kinds.map(({ name }) => name))
  const configured = (repo.settings.pins ?? []).map(({ subject }) => kindOf(subject))
  const kinds = await Promise.all([...new Set([...builtIn, ...configured])].map(kind => pinsOfKind(repo, kind)))
  return kinds
    .flat()
    .filter(pin => pin.value !== '' && !/^(?:catalog:|workspace:|\$)/.test(pin.value))
    .sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
}

/** The pins that a text would have if it were the only file of a repo. */
export async function pinsOfText(file: string, text: string): Promise<Pin[]> {
  if (file !== SCRIPTS.file && !readers.some(reader => reader.matches(file))) return []
  const bytes = Buffer.from(text)
  return allPins(new Repo({ entries: new Map([[file, { mode: MODE.file }]]), read: async () => bytes }))
}

/** What a repo releases for other repos to depend on. */
export async function publishedBy(repo: Repo): Promise<Published[]> {
  return (await Promise.all(ecosystems.map(({ publishes }) => publishes?.(repo) ?? []))).flat()
}
