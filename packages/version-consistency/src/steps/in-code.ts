// The obstacles in what a member has written against the major that it has.
import { folderOf, groupBy, isOwn, isWithin, thingOf, type Repo } from '@fleet-drift/core'
import { textAt } from '@fleet-drift/parsers'
import { wordsOf } from '@fleet-drift/pin-reader'
import { readSides } from '@fleet-drift/workspace'
import type { Obstacle, Step, Use } from './step.ts'

/** `vite.config.ts`, `.eslintrc.json`, `.storybook/main.js` and `turbo.json`, each with the tool's name in a group. */
const CONFIG =
  /(?:^|\/)(?:([a-z]+)\.config\.[\w.]+|\.([a-z]+)rc(?:\.\w+)?|\.([a-z]+)\/(?:main|config)\.\w+|(biome|lerna|nx|turbo|typedoc)\.jsonc?)$/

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
  return groupBy(configs, ({ tool }) => tool)
}

/** Tells whether a file gets the package through this use, and not through that of a member further in. */
function servedBy({ asker }: Use, { uses }: Step): (file: string) => boolean {
  const home = folderOf(asker.file)
  const inner = uses.map(use => folderOf(use.asker.file)).filter(folder => folder !== home && isWithin(folder, home))
  return file => isWithin(file, home) && !inner.some(folder => isWithin(file, folder))
}

/**
 * A tool's majors change what its config may say: ESLint 9 reads no `.eslintrc`, and Tailwind 4 no `tailwind.config.js`.
 * That goes for its plugins too, whose rules and options the config names.
 */
export const configured: Obstacle = async step => {
  const { repo, isMajor, asker, winners } = step
  if (!isMajor) return undefined
  const byTool = repo.once(configsByTool)
  const configs = wordsOf(asker.subject).flatMap(
    word => byTool.get(word) ?? byTool.get(word.replace(/(?:css|js)$/, '')) ?? [],
  )
  const sides = await repo.once(readSides)
  const configsOf = (use: Use): Config[] => {
    const isServed = servedBy(use, step)
    // An example's config is not the root's.
    const own = configs.filter(({ file }) => isServed(file) && sides.of(file) === sides.of(use.asker.file))
    return own.length > 0 ? own : configs.filter(({ folder }) => isWithin(use.asker.file, folder))
  }
  // One that a winner runs with is known to suit the later major.
  const proven = new Set(winners.flatMap(configsOf))
  const config = configsOf(step).find(one => !proven.has(one))
  return config && `${config.file} is written for the major that it has`
}

async function importerOf(step: Step): Promise<string | undefined> {
  const { repo, asker } = step
  const { isModule } = await import('@fleet-drift/parsers/imports')
  const isServed = servedBy(step, step)
  const name = thingOf(asker.subject)
  const modules = repo.under(folderOf(asker.file)).filter(file => isModule(file) && isOwn(file) && isServed(file))
  const isNamed = (text: string): boolean =>
    text
      .split(name)
      .some(
        (before, at, pieces) =>
          /\b(?:from|import|require)\W{0,3}['"]$/.test(before.slice(-16)) && /^['"/]/.test(pieces[at + 1] ?? ''),
      )
  return (await repo.search(modules, name)).find(({ text }) => isNamed(text))?.file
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
  const place = to[0] === 0 ? 1 : 0
  const file = (to[place] ?? 0) - (from[place] ?? 0) > 1 ? await importerOf(step) : undefined
  return file && `${file} is written for a release that is several majors behind`
}
