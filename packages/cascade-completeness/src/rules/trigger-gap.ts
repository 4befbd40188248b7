import { folderOf, groupBy, isWithin, nameOf, uniqueBy, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import { isActionFile, isWorkflow } from '@fleet-drift/pin-reader'
import type { Input } from '../build/build.ts'
import { listed, shownChain } from '../key/finding.ts'
import { readFilters, type Filter } from '../workflow/filters.ts'
import type { Uses } from '../workflow/uses.ts'

const filtered = (paths: string): string => `on:
  push:
    paths: [${paths}]
jobs:
  test:
    runs-on: ubuntu-latest
    steps:
      - uses: ./.github/actions/setup
`

export const triggerGap: RepoRule = {
  id: 'cascade/trigger-gap',
  severity: 'error',
  summary: "A workflow's `paths` filter watches the local actions and the build inputs that it uses.",
  why: 'A change to such a file is merged without the workflow running, and breaks it for whoever comes next.',
  fix: 'Add the path to the filter. A filter that watches no input of a build, or only workflows, is taken to be narrow on purpose and earns a warning.',
  example: {
    bad: {
      '.github/workflows/test.yml': filtered('"src/**"'),
      '.github/actions/setup/action.yml': 'runs:\n  using: composite\n  steps: []\n',
      'src/main.c': 'int main(void) {}\n',
    },
    good: { '.github/workflows/test.yml': filtered('"src/**", ".github/actions/setup/**"') },
  },
  async check(repo) {
    const filters = await repo.once(readFilters)
    if (filters.length === 0) return []
    const { usesOf } = await import('../workflow/uses.ts')
    const found = [...groupBy(filters, filter => filter.file)].map(async ([file, own]) => {
      const uses = await usesOf(repo, file)
      // An alias gives two events the same list.
      return uniqueBy(own, filter => filter.patterns[0]!.start).flatMap(filter => gapsIn(repo, filter, uses))
    })
    return (await Promise.all(found)).flat()
  },
}

function gapsIn(repo: Repo, filter: Filter, { actions, builds }: Uses): Draft[] {
  const isWatched = ({ path, files }: Input): boolean =>
    (repo.isFolder(path) ? (files ?? repo.under(path)) : [path]).some(filter.watches)
  // A negation leaves a path out on purpose.
  const isLeftOut = (input: Input): boolean => !isWatched(input) && !filter.excludes(input.path)
  const testsItself = filter.patterns.every(({ value }) => isWorkflow(value))
  const guarded = builds.filter(inputs => inputs.some(isWatched)).flat()
  const missed = uniqueBy([...actions, ...guarded].filter(isLeftOut), input => input.path)
  const folders = missed.filter(({ path }) => repo.isFolder(path))
  const outermost = missed.filter(
    input => !folders.some(folder => folder !== input && isWithin(input.path, folder.path)),
  )
  const findings = outermost.map(input => ({
    ...gap(repo, filter, input),
    ...(testsItself && { severity: 'warning' as const }),
  }))
  const unguarded = builds
    .filter(inputs => !inputs.some(isWatched))
    .flat()
    .filter(input => !missed.some(({ path }) => path === input.path))
  if (unguarded.length === 0) return findings
  const paths = [...new Set(unguarded.map(({ path }) => path))]
  const message = `The ${filter.event} filter of ${nameOf(filter.file)} watches none of the inputs of a build that it runs: ${listed(paths)}.`
  return [...findings, { ...gap(repo, filter, unguarded[0]!), severity: 'warning', message }]
}

function gap(repo: Repo, { file, line, event }: Filter, { path, chain }: Input): Draft {
  const isAction = isActionFile(path) && path.includes('/')
  const pattern = isAction ? `${folderOf(path)}/**` : repo.isFolder(path) ? `${path}/**` : path
  return {
    file,
    line,
    subject: `path:${isAction ? folderOf(path) : path}`,
    saw: `not in on.${event}.paths`,
    wanted: pattern,
    message: `${nameOf(file)} uses ${path}, but a change to it does not pass the ${event} filter: ${shownChain(chain, path)}.`,
    fix: `Add "${pattern}" to on.${event}.paths.`,
    related: [chain.at(-1)!],
  }
}
