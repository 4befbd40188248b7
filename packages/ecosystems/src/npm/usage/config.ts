// The settings that a tool runs with.
import { groupBy, isOwn, isWithin, type Repo } from '@fleet-drift/core'
import { at } from '@fleet-drift/parsers'
import type { Pin, RepoPins } from '@fleet-drift/pins'
import { readSides } from '@fleet-drift/workspace'
import { describedBy, wordsOf } from '../names.ts'
import { manifestOf, servedBy } from './served.ts'

/** `vite.config.ts`, `.eslintrc.json`, `.storybook/main.js` and `turbo.json`, each with the tool's name in a group. */
const CONFIG =
  /(?:^|\/)(?:([a-z]+)\.conf(?:ig)?\.[\w.]+|\.([a-z]+)rc(?:\.\w+)?|\.([a-z]+)\/(?:main|config)\.\w+|(biome|cypress|lerna|nx|tsconfig|turbo|typedoc)(?:\.\w+)?\.jsonc?)$/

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

/** The words of a package's name. Types plug into the compiler, which loads them whether or not they are imported. */
function toolsOf({ subject }: Pin): string[] {
  return describedBy(subject) === undefined ? wordsOf(subject) : ['typescript']
}

/** What configures the package for a line of a manifest, if it is a tool or a tool's plugin. */
export async function configOf(context: RepoPins, asker: Pin): Promise<string | undefined> {
  const { repo } = context
  const [manifest, words] = [await manifestOf(repo, asker), toolsOf(asker)]
  if ([words.join('-'), words[0]!, `${words[0]}Config`].some(key => at(manifest, key)?.kind === 'map'))
    return `a field of ${asker.file}`
  const [byTool, sides, isServed] = [
    repo.once(configsByTool),
    await repo.once(readSides),
    await servedBy(context, asker),
  ]
  const configs = words.flatMap(word => byTool.get(word) ?? byTool.get(word.replace(/(?:css|js)$/, '')) ?? [])
  // An example's config is not the root's.
  const own = configs.find(({ file }) => isServed(file) && sides.of(file) === sides.of(asker.file))
  return (own ?? configs.find(({ folder }) => isWithin(asker.file, folder)))?.file
}
