// The obstacles in what a member has written against the major that it has.
import {
  folderOf,
  getOrInsert,
  groupBy,
  isOwn,
  isWithin,
  memoize,
  thingOf,
  type Pin,
  type Repo,
} from '@fleet-drift/core'
import { textAt } from '@fleet-drift/parsers'
import { isModule, SPECIFIERS } from '@fleet-drift/parsers/imports'
import { majorOf, wordsOf } from '@fleet-drift/pin-reader'
import { readSides } from '@fleet-drift/workspace'
import { majorOfUse } from './in-manifests.ts'
import type { Obstacle, Step, Use } from './step.ts'

/** `vite.config.ts`, `.eslintrc.json`, `.storybook/main.js` and `turbo.json`, each with the tool's name in a group. */
const CONFIG =
  /(?:^|\/)(?:([a-z]+)\.config\.[\w.]+|\.([a-z]+)rc(?:\.\w+)?|\.([a-z]+)\/(?:main|config)\.\w+|(biome|lerna|nx|tsconfig|turbo|typedoc)\.jsonc?)$/
/** Few enough that an early importer spares reading the rest. */
const MODULES_AT_ONCE = 32

interface Config {
  tool: string
  file: string
  /** The folder that it configures. */
  folder: string
}

function configsByTool(repo: Repo): Map<string, Config[]> {
  const configs = repo.files.flatMap(file => {
    const found = CONFIG.exec(file)
    return found && isOwn(file)
      ? [{ tool: found.slice(1).find(Boolean)!, file, folder: file.slice(0, found.index) }]
      : []
  })
  return groupBy(configs, ({ tool }) => (tool === 'tsconfig' ? 'typescript' : tool))
}

/** Tells whether a file gets the package through this use, and not through that of a member further in. */
function isServed(file: string, { asker }: Use, { homes }: Step): boolean {
  let folder = folderOf(file)
  while (folder !== '' && !homes.has(folder)) folder = folderOf(folder)
  return folder === folderOf(asker.file)
}

/** For what is the same for all steps of one package. */
function oncePer<K extends object, V>(keyOf: (step: Step) => K, work: (step: Step) => V): (step: Step) => V {
  const known = new WeakMap<K, V>()
  return step => getOrInsert(known, keyOf(step), () => work(step))
}

/** The configs that a use runs with, if the package is a tool or a tool's plugin. */
async function configsOf(step: Step, use: Use = step): Promise<Config[]> {
  const [byTool, sides] = [step.repo.once(configsByTool), await step.repo.once(readSides)]
  const { subject, file: manifest } = use.asker
  const configs = wordsOf(subject).flatMap(
    word => byTool.get(word) ?? byTool.get(word.replace(/(?:css|js)$/, '')) ?? [],
  )
  // An example's config is not the root's.
  const own = configs.filter(
    ({ file }) =>
      isWithin(file, folderOf(manifest)) && isServed(file, use, step) && sides.of(file) === sides.of(manifest),
  )
  return own.length > 0 ? own : configs.filter(({ folder }) => isWithin(manifest, folder))
}

/** One that a winner runs with is known to suit the later major. */
const provenConfigs = oncePer(
  ({ winners }) => winners,
  async step => new Set((await Promise.all(step.winners.map(winner => configsOf(step, winner)))).flat()),
)

/**
 * A tool's majors change what its config may say: ESLint 9 reads no `.eslintrc`, and Tailwind 4 no `tailwind.config.js`.
 * That goes for its plugins too, whose rules and options the config names.
 */
export const configured: Obstacle = async step => {
  const own = step.isMajor ? await configsOf(step) : []
  if (own.length === 0) return undefined
  const proven = await provenConfigs(step)
  const config = own.find(one => !proven.has(one))
  return config && `${config.file} is written for the major that it has`
}

interface Import {
  file: string
  specifier: string
}

/** The imports of the package, and of paths inside it, that a use serves. */
async function* importsOf(step: Step, use: Use): AsyncGenerator<Import> {
  const name = thingOf(use.asker.subject)
  const modules = step.repo
    .under(folderOf(use.asker.file))
    .filter(file => isModule(file) && isOwn(file) && isServed(file, use, step))
  for (let from = 0; from < modules.length; from += MODULES_AT_ONCE) {
    const some = modules.slice(from, from + MODULES_AT_ONCE)
    for (const [at, lines] of (await step.repo.summarise(some, SPECIFIERS)).entries())
      for (const specifier of lines.split('\n')) if (isWithin(specifier, name)) yield { file: some[at]!, specifier }
  }
}

function importers(): (use: Use, step: Step) => Promise<string | undefined> {
  const found = new Map<Pin, Promise<string | undefined>>()
  return (use, step) => getOrInsert(found, use.asker, async () => (await importsOf(step, use).next()).value?.file)
}

/** The first file that imports the package through a use. */
export function importerOf(step: Step, use: Use = step): Promise<string | undefined> {
  return step.repo.once(importers)(use, step)
}

/** A file that configures or imports the package through a use. */
export async function writtenFor(step: Step, use: Use = step): Promise<string | undefined> {
  return (await configsOf(step, use))[0]?.file ?? importerOf(step, use)
}

/** Dropping `require` is among the commonest reasons for a major. */
export const commonJs: Obstacle = async step => {
  const isEsm = ({ member }: Use): boolean => textAt(member?.manifest, 'type') === 'module'
  const file = step.isMajor && !isEsm(step) && step.winners.every(isEsm) ? await importerOf(step) : undefined
  return file && `${file} imports it in a CommonJS package, and only ES modules have the later major`
}

/** Most code outlives one major of what it imports. Little outlives several. */
export const skipsMajor: Obstacle = async step => {
  const [from, to] = [step.from.version.numbers, step.to.version.numbers]
  // To a caret, the first number that is not zero is the major.
  const place = to.findIndex(number => number !== 0)
  const file = (to[place] ?? 0) - (from[place] ?? 0) > 1 ? await importerOf(step) : undefined
  return file && `${file} is written for a release that is several majors behind`
}

/** One that a winner imports is known to be there in the later major. */
const provenPaths = oncePer(
  ({ winners }) => winners,
  async step => {
    const paths = new Set<string>()
    for (const winner of step.winners) for await (const { specifier } of importsOf(step, winner)) paths.add(specifier)
    return paths
  },
)

/** A major is when a package moves its files, or closes them off with `exports`. */
export const innerPath: Obstacle = async step => {
  if (!step.isMajor) return undefined
  for await (const { file, specifier } of importsOf(step, step))
    if (specifier !== thingOf(step.asker.subject) && !(await provenPaths(step)).has(specifier))
      return `${file} imports ${specifier}, which the later major may not have`
  return undefined
}

/** By major, a file that is written for it, where more members have it than have the winner's. */
const writtenForMost = oncePer(
  ({ uses }) => uses,
  step => {
    const product = step.uses.filter(({ asker }) => asker.reach === 'product')
    return memoize(async (major: string): Promise<string | undefined> => {
      const behind = product.filter(use => majorOfUse(use) === major)
      const ahead = product.filter(use => majorOfUse(use) === majorOf(step.to))
      for (const use of behind.length > ahead.length ? behind : []) {
        const file = await writtenFor(step, use)
        if (file !== undefined) return file
      }
      return undefined
    })
  },
)

/** One member that went ahead shows nothing of whether the others' code can follow. Most members having gone does. */
export const majority: Obstacle = async step => {
  const file = step.isMajor ? await writtenForMost(step)(majorOf(step.from)) : undefined
  return file && `most members are in this major, and ${file} is written for it`
}
