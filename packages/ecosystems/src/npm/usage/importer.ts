// The code that loads a package.
import { folderOf, isWithin, memoize, thingOf, type Repo } from '@fleet-drift/core'
import { isModule, SPECIFIERS } from '@fleet-drift/parsers/imports'
import type { Pin, RepoPins } from '@fleet-drift/pins'
import { servedBy } from './served.ts'

/** Few enough that an early importer spares reading the rest. */
const MODULES_AT_ONCE = 32
/** What loads packages without being a module by its name. A config has its loaders, presets and plugins in strings. */
const NAMES_PACKAGES = [
  /\.(?:css|less|s[ac]ss|mdx|sh)$/,
  /(?:^|\/)(?:bin|scripts)\/[^./]+$/,
  /(?:^|\/)\.\w+rc\b[^/]*$|(?:config|\bconf|\bwebpack)\b.*\.(?:[cm]?[jt]s|json)$/,
]

/** The first file that loads the package through a line of a manifest. */
export function importerOf({ once }: RepoPins, asker: Pin): Promise<string | undefined> {
  return once(importers)(asker)
}

function importers(context: RepoPins): (asker: Pin) => Promise<string | undefined> {
  const { repo } = context
  return memoize(async (asker: Pin) => {
    const [home, isServed] = [folderOf(asker.file), await servedBy(context, asker)]
    const files = repo.under(home).filter(isServed)
    const name = thingOf(asker.subject)
    const naming = (): string[] => files.filter(file => NAMES_PACKAGES.some(kind => kind.test(file.slice(home.length))))
    return (await firstImporter(repo, files.filter(isModule), name)) ?? firstNaming(repo, naming(), name)
  })
}

async function firstImporter(repo: Repo, modules: readonly string[], name: string): Promise<string | undefined> {
  const isIt = (specifier: string): boolean => isWithin(specifier, name)
  for (let from = 0; from < modules.length; from += MODULES_AT_ONCE) {
    const some = modules.slice(from, from + MODULES_AT_ONCE)
    const at = (await repo.summarise(some, SPECIFIERS)).findIndex(lines => lines.split('\n').some(isIt))
    if (at >= 0) return some[at]
  }
  return undefined
}

async function firstNaming(repo: Repo, files: readonly string[], name: string): Promise<string | undefined> {
  const quoted = new RegExp(`(?:["'~]|node_modules/)${name.replace(/\W/g, '\\$&')}["'/]`)
  return (await repo.search(files, name)).find(({ text }) => quoted.test(text))?.file
}
