import { folderOf, groupBy, nameOf, uniqueBy, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import { isActionFile, isWorkflow } from '@fleet-drift/parsers'
import type { Input } from '../build/build.ts'
import { listed, shownChain } from '../key/finding.ts'
import { readFilters, type Filter } from '../trigger/filters.ts'
import type { Uses } from '../trigger/uses.ts'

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
  fix: 'Add the path to the filter. A filter that may be narrow on purpose earns one warning.',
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
    const { usesOf } = await import('../trigger/uses.ts')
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
  // A workflow often compiles a whole workspace only to test one corner of it.
  const isSure = (inputs: Input[]): boolean => inputs.some(isWatched) && !inputs.some(({ kind }) => kind === 'sources')
  const missed = outermost([...actions, ...builds.filter(isSure).flat()].filter(isLeftOut))
  const findings = missed.map((input): Draft => ({
    ...gap(repo, filter, input),
    ...(testsItself && { severity: 'warning' }),
  }))
  const others = outermost([...missed, ...builds.flat().filter(isLeftOut)]).filter(input => !missed.includes(input))
  if (others.length === 0) return findings
  const paths = listed(others.map(({ path }) => path))
  const message = `${nameOf(filter.file)} runs a build that reads ${paths}, but a change there does not pass the ${filter.event} filter.`
  const fix = `Add them to on.${filter.event}.paths, unless the filter is narrow on purpose.`
  return [...findings, { ...gap(repo, filter, others[0]!), severity: 'warning', message, fix }]
}

/** Each path once, and none that lies in another. */
function outermost(inputs: Input[]): Input[] {
  const paths = new Set(inputs.map(({ path }) => path))
  const isInside = (path: string): boolean => path !== '' && (paths.has(folderOf(path)) || isInside(folderOf(path)))
  return uniqueBy(inputs, ({ path }) => path).filter(({ path }) => !isInside(path))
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
