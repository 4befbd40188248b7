// Cloudflare's Wrangler, which bundles a worker as it deploys it.
import { folderOf, joinPath } from '@fleet-drift/core'
import {
  absolutes,
  anyOf,
  known,
  mapTexts,
  textOf,
  WORKSPACE,
  type Disk,
  type Location,
  type Value,
} from '@fleet-drift/evaluator'
import { parseJsonc, scalarAt } from '@fleet-drift/parsers'
import { isModule } from '@fleet-drift/parsers/imports'
import { Arguments } from './arguments.ts'
import { linked, type Build, type Tool } from './build.ts'
import { followImports } from './modules.ts'
import { nearestFile } from './nearest.ts'

const CONFIGS = ['wrangler.json', 'wrangler.jsonc', 'wrangler.toml']
const PATH_KEYS = [['main'], ['assets', 'directory'], ['site', 'bucket']]

export const wrangler: Tool = async (build, { argv, cwd, chain }, disk) => {
  const args = new Arguments(argv.slice(1), /^(?:-[ce]|--(?:config|env|name|var|outdir|tag|message))$/)
  const bundles = /^(?:deploy|publish|versions upload)\b/.test(args.operands.map(textOf).join(' '))
  if (!bundles || !(build.withReleases || args.last('--dry-run'))) return
  const given = args.last('-c', '--config')
  const configs = given
    ? disk.existing(cwd, given)
    : disk.existing(cwd, known('.')).flatMap(folder => nearestFile(build.repo, folder, CONFIGS) ?? [])
  const script = args.operands.flatMap(word => disk.existing(cwd, word)).find(isModule)
  if (script !== undefined) await bundle(build, script, chain)
  for (const file of configs.filter(path => build.isNew('wrangler', path))) {
    build.makes('program')
    build.read(file, 'entry', chain)
    build.repo.markAdvisory(file)
    const parser = file.endsWith('.toml') ? (await import('@fleet-drift/parsers/toml')).parseToml : parseJsonc
    const config = await build.repo.parse(file, parser)
    for (const scalar of PATH_KEYS.slice(script === undefined ? 0 : 1).flatMap(
      keys => scalarAt(config, ...keys) ?? [],
    )) {
      const path = joinPath(folderOf(file), scalar.value)
      if (path && build.repo.exists(path)) await bundle(build, path, linked(chain, file, scalar.line))
    }
    const command = scalarAt(config, 'build', 'command')
    if (command)
      await build.run({
        text: command.value,
        inserts: [],
        disk,
        cwd,
        chain,
        locationAt: () => ({ file, line: command.line }),
        variable: () => undefined,
      })
  }
}

/** `cloudflare/wrangler-action`. */
export async function wranglerAction(
  build: Build,
  disk: Disk,
  given: (name: string) => Promise<Value>,
  chain: Location[],
): Promise<void> {
  const [folder, commands] = await Promise.all([given('workingDirectory'), given('command')])
  const cwd = anyOf(
    absolutes(
      known(WORKSPACE),
      mapTexts(folder, text => text || '.'),
    ),
  )
  const rows = commands.texts.flatMap(text => (text.trim() || 'deploy').split('\n'))
  await build.follow(
    rows.map(row => ({ argv: ['wrangler', ...row.trim().split(/\s+/)].map(word => known(word)), cwd, chain })),
    disk,
  )
}

async function bundle(build: Build, path: string, chain: Location[]): Promise<void> {
  build.read(path, build.repo.isFolder(path) ? 'copy' : 'entry', chain)
  if (isModule(path)) await followImports(build, [path], { chain })
}
