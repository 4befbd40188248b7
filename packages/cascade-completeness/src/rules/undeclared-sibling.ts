import { isBuiltin } from 'node:module'
import { childPath, folderOf, groupBy, isTest, memoize, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import type { Location } from '@fleet-drift/evaluator'
import { readPackages, readSides, splitSpecifier, takingBack, type Member, type Packages } from '@fleet-drift/workspace'
import { aliasOf } from '../build/aliases.ts'
import { importsOf, memberModules, type Scanned } from '../build/graph.ts'
import { MONOREPO } from './examples.ts'

const MAX_RELATED = 10

interface Use {
  member: Member
  sibling: Member
  at: Location
  isType: boolean
  /** The code shows that it is undeclared on purpose. */
  isMeant?: boolean
}

export const undeclaredSibling: RepoRule = {
  id: 'cascade/undeclared-sibling',
  severity: 'error',
  summary: 'A package that imports a sibling depends on it, or the root does.',
  why: "Task runners and `--filter` see only declared dependencies. The import works by hoisting, but the sibling is not built first and its changes do not reach the package's cache.",
  fix: "Add the sibling to the package's manifest. A name that the package's own tsconfig or bundler config aliases is exempt, and so are test data and mocks. Types, tests, side folders, an inherited `paths` entry and an import that would close a cycle get a warning.",
  example: {
    bad: {
      ...MONOREPO,
      'packages/app/main.js': "import 'lib'\n",
      'packages/lib/package.json': '{ "name": "lib" }\n',
    },
    good: { 'packages/app/package.json': '{ "name": "app", "dependencies": { "lib": "*" } }\n' },
  },
  async check(repo) {
    const packages = await repo.once(readPackages)
    if (packages.members.filter(member => member.folder !== '').length < 2) return []
    const owned = await repo.once(memberModules)
    const uses = await Promise.all([...owned].map(([member, modules]) => usesIn(repo, packages, member, modules)))
    const groups = [...groupBy(uses.flat(), use => `${use.member.folder}\0${use.sibling.folder}`).values()]
    const undeclared = groupBy(
      groups.map(([first]) => first!),
      ({ member }) => member,
    )
    const needs = (member: Member): Member[] => [
      ...packages.dependenciesOf(member),
      ...(undeclared.get(member) ?? []).map(({ sibling }) => sibling),
    ]
    return (await Promise.all(groups.map(group => judge(repo, packages, group, closesCycle(group[0]!, needs))))).flat()
  },
}

async function usesIn(repo: Repo, packages: Packages, member: Member, modules: readonly Scanned[]): Promise<Use[]> {
  const siblingOf = memoize((specifier: string): Member | undefined => {
    const [name] = splitSpecifier(specifier)
    const sibling = packages.named(name)
    if (!sibling || name === member.name || packages.rangeFor(member, name) !== undefined || isBuiltin(name))
      return undefined
    // With a `baseUrl`, a bare name can be a folder of the package itself.
    return [name, `src/${name}`].some(own => repo.isFolder(childPath(member.folder, own))) ? undefined : sibling
  })
  const files = modules
    .filter(({ specifiers }) => specifiers.some(specifier => specifier[0] !== '.' && siblingOf(specifier)))
    .map(({ file }) => file)
    .filter(file => !/(?:^|\/)(?:templates?|dist)\//.test(file) && !isInNestedPackage(repo, file, member))
  return (await importsOf(repo, files)).flatMap((imports, index) =>
    imports.flatMap(({ specifier, line, kind }) => {
      // These are how code asks whether an optional package is there.
      const isProbe = kind === 'resolve' || (kind === 'require' && specifier.endsWith('/package.json'))
      const [file, sibling] = [files[index]!, kind === 'url' || isProbe ? undefined : siblingOf(specifier)]
      return sibling
        ? [{ member, sibling, at: { file, line }, isType: kind === 'type' || /\.d\.[cm]?ts$/.test(file) }]
        : []
    }),
  )
}

/** A sample project inside a member has dependencies of its own. */
function isInNestedPackage(repo: Repo, file: string, member: Member): boolean {
  for (let folder = folderOf(file); folder !== member.folder; folder = folderOf(folder)) {
    if (repo.isFile(`${folder}/package.json`)) return true
  }
  return false
}

async function namesOnlyTypes(repo: Repo, { file, line }: Location): Promise<boolean> {
  if (!/\.[cm]?tsx?$/.test(file)) return false
  const { typeImportLines } = await import('@fleet-drift/parsers/type-imports')
  return typeImportLines((await repo.text(file)) ?? '', file.endsWith('x')).has(line)
}

/** It opens a `try`, or has a comment that turns the linter's like rule off. */
async function isOptional(repo: Repo, { file, line }: Location): Promise<boolean> {
  const [above, own] = ['', ...((await repo.text(file)) ?? '').split('\n', line)].slice(-2)
  return /\btry *\{\s*$|-disable-next-line .*no-extraneous-/.test(above!) || /-disable-line .*no-extraneous-/.test(own!)
}

/** Whether the sibling leads back to the member, once every import is declared. */
function closesCycle({ member, sibling }: Use, needs: (member: Member) => Member[]): boolean {
  const reached = new Set([sibling])
  for (const one of reached) for (const next of needs(one)) reached.add(next)
  return reached.has(member)
}

/** One finding for all of a member's imports of a sibling, on the first that ships. */
async function judge(repo: Repo, packages: Packages, uses: Use[], isCycle: boolean): Promise<Draft[]> {
  const { member, sibling } = uses[0]!
  const [alias, sides] = await Promise.all([aliasOf(repo, member, sibling), repo.once(readSides)])
  if (alias?.isOwn) return []
  // Task runners see it that way, and nobody installs the member where nothing is hoisted.
  const isReached = !member.published && packages.withDependencies([member]).includes(sibling)
  const excuseFor = ({ at, isType, isMeant }: Use): string | undefined => {
    const [side, inner] = [sides.of(at.file), at.file.slice(member.folder.length + 1)]
    if (alias) return `${alias.file} maps it to its sources`
    if (isType) return 'only its types are used'
    if (isMeant) return 'the code treats it as optional'
    if (isTest(inner)) return 'only tests import it'
    if (/^(?:[^/]+\.config|\.[^/]+)\.\w+$/.test(inner)) return 'only a config imports it'
    if (isReached && !side) return 'a private package reaches it through its other dependencies'
    return side && `${side} is a side folder`
  }
  let first = uses[0]!
  for (const use of uses.filter(one => excuseFor(one) === undefined)) {
    use.isType = await namesOnlyTypes(repo, use.at)
    use.isMeant = await isOptional(repo, use.at)
    if (excuseFor(use) !== undefined) continue
    first = use
    break
  }
  const [{ at }, excuse] = [first, excuseFor(first)]
  const side = sides.of(at.file)
  const why = excuse === undefined ? '' : ` This is only a warning, because ${excuse}.`
  const hint = side !== undefined && excuse?.endsWith('side folder') ? ` ${takingBack(side)}` : ''
  const others = uses.filter(use => use !== first).slice(0, MAX_RELATED)
  return [
    {
      ...at,
      subject: `dependency:${sibling.name}`,
      saw: 'no dependency',
      wanted: `${sibling.name} in ${member.file}`,
      message: `${at.file}:${at.line} imports the sibling ${sibling.name}, but neither ${member.file} nor the root depends on it.`,
      breaks: member.published
        ? `Whoever installs ${member.name} does not get it, so the import fails there.`
        : undefined,
      fix: isCycle
        ? `Move what both need into a third package. This is only a warning, because declaring it would close a cycle, which task runners refuse.`
        : `Add "${sibling.name}" to the dependencies in ${member.file}.${why}${hint}`,
      related: [{ file: member.file, line: 1 }, ...others.map(use => use.at)],
      severity: excuse === undefined && !isCycle ? undefined : 'warning',
    },
  ]
}
