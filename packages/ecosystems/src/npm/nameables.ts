// The scripts and packages that a shared file may name.
import { nameOf, type Repo } from '@fleet-drift/core'
import { entriesAt } from '@fleet-drift/parsers'
import { isModule, parseImports } from '@fleet-drift/parsers/imports'
import type { Nameable, Named } from '@fleet-drift/pins'
import { readPackages, readWorkspace, splitSpecifier, type Member } from '@fleet-drift/workspace'

const RUNNER = String.raw`(?:npm|pnpm|yarn|bun|node --run|run-s|run-p|npm-run-all)`
const SCRIPT = new RegExp(
  String.raw`\b${RUNNER}['",[\s]+(?:--?[\w-]+['",\s]+)*(?:run(?:-script)?['",\s]+(?:--?[\w-]+\s+)*)?([\w][\w:.-]*)`,
  'g',
)
/** A name such as `debug` could be any word, so outside an import it counts only where a command starts. */
const DISTINCTIVE = /(?<![\w./@-])(@[\w.-]+\/[\w.-]+|[a-z][a-z\d]*(?:-[a-z\d]+)+)/g
const COMMAND =
  /(?:\b(?:npx|pnpm|yarn|bunx|exec)\s+(?:--?[\w-]+\s+)*|^\s*|(?:&&|\brun:|":\s*")\s*)([a-z][a-z\d]+)(?=\s+[^\s=:(]|["\s]*,?$)/g
const FIELDS = ['dependencies', 'devDependencies', 'optionalDependencies', 'peerDependencies']

export const scripts: Nameable = {
  noun: 'script',
  countsInProse: true,
  namedIn: lines => matchesOf(SCRIPT, lines),
  async offeredBy(repo, file) {
    const members = await membersAround(repo, file)
    return new Set(members.flatMap(({ manifest }) => entriesAt(manifest, 'scripts').map(([name]) => name)))
  },
}

export const packages: Nameable = {
  noun: 'package',
  namedIn(lines, file) {
    if (!isModule(file)) return [...matchesOf(DISTINCTIVE, lines), ...matchesOf(COMMAND, lines)]
    const imported = parseImports(lines.join('\n')).map(({ specifier }) => ({
      name: splitSpecifier(specifier)[0],
      word: specifier,
    }))
    // A config names its plugins as plain strings.
    return /\.config\.|^\..*rc\./.test(nameOf(file)) ? [...imported, ...matchesOf(DISTINCTIVE, lines)] : imported
  },
  async offeredBy(repo, file) {
    const members = await membersAround(repo, file)
    return new Set(
      members.flatMap(({ manifest }) => FIELDS.flatMap(field => entriesAt(manifest, field).map(([name]) => name))),
    )
  },
}

function matchesOf(pattern: RegExp, lines: readonly string[]): Named[] {
  const names = new Set(
    lines.flatMap(line => [...line.matchAll(pattern)].map(([, name]) => name!.replace(/[.:]+$/, ''))),
  )
  return [...names].map(name => ({ name, word: name }))
}

/** The members whose folder holds a file, and the root. */
async function membersAround(repo: Repo, file: string): Promise<Member[]> {
  const [{ root }, all] = await Promise.all([repo.once(readWorkspace), repo.once(readPackages)])
  return [...all.around(file), ...(root ? [root] : [])]
}
