// What a member has written for a package. A major may break any of it, and a repo cannot show which major does.
import { nameOf, thingOf, type Pin, type Repo } from '@fleet-drift/core'
import { entriesAt, textAt } from '@fleet-drift/parsers'
import { configOf } from './config.ts'
import { importerOf } from './importer.ts'
import { manifestOf } from './served.ts'

/** What configures or loads the package through a line of a manifest. */
export async function writtenFor(repo: Repo, asker: Pin): Promise<string | undefined> {
  return (await configOf(repo, asker)) ?? importerOf(repo, asker)
}

/** Why a major is a migration, which takes a person. */
export async function whyMigration(repo: Repo, asker: Pin): Promise<{ why: string; overrule: string } | undefined> {
  const what = repo.settings.major ? undefined : ((await writtenFor(repo, asker)) ?? (await scriptFor(repo, asker)))
  return what === undefined
    ? undefined
    : { why: `${what} is written for the version that it has`, overrule: '`major: true` in the config overrules that' }
}

/** One that gives the package's command an option or a glob. Plain paths outlive a major. */
async function scriptFor(repo: Repo, asker: Pin): Promise<string | undefined> {
  const name = nameOf(thingOf(asker.subject))
  const hasOptions = (command: string): boolean => {
    const words = command.includes(name) ? command.split(/\s+/) : []
    return words.includes(name) && words.slice(words.indexOf(name) + 1).some(word => /^-|\*/.test(word))
  }
  const scripts = entriesAt(await manifestOf(repo, asker), 'scripts')
  const found = scripts.find(([, script]) => textAt(script)?.split(/[;&|]/).some(hasOptions))
  return found && `the script "${found[0]}"`
}
