// What in a member depends on a package, and so may break when that package changes.
import { nameOf, thingOf } from '@fleet-drift/core'
import { entriesAt, textAt } from '@fleet-drift/parsers'
import type { Pin, RepoPins } from '@fleet-drift/pins'
import { configOf } from './config.ts'
import { importerOf } from './importer.ts'
import { manifestOf } from './served.ts'

/** A clause that names what configures or loads the package, such as "src/a.ts imports zod". */
export async function dependentOn(context: RepoPins, asker: Pin): Promise<string | undefined> {
  const config = await configOf(context, asker)
  if (config !== undefined) return `${config} is a config that may depend on ${thingOf(asker.subject)}`
  const importer = await importerOf(context, asker)
  return importer && `${importer} imports ${thingOf(asker.subject)}`
}

/** The same for a script that gives the package's command an option or a glob. Plain paths outlive a major. */
export async function scriptWithOptions({ repo }: RepoPins, asker: Pin): Promise<string | undefined> {
  const name = nameOf(thingOf(asker.subject))
  const hasOptions = (command: string): boolean => {
    const words = command.includes(name) ? command.split(/\s+/) : []
    return words.includes(name) && words.slice(words.indexOf(name) + 1).some(word => /^-|\*/.test(word))
  }
  const scripts = entriesAt(await manifestOf(repo, asker), 'scripts')
  const found = scripts.find(([, script]) => textAt(script)?.split(/[;&|]/).some(hasOptions))
  return found && `the script "${found[0]}" in ${asker.file} passes options to ${name}`
}
