import { folderOf, groupBy, nameOf, uniqueBy, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import { isActionFile, isWorkflow } from '@fleet-drift/parsers'
import type { Input } from '../build/build.ts'
import { listed, shownChain } from '../key/finding.ts'
import { readFilters, type Filter } from '../trigger/filters.ts'
import type { Uses } from '../trigger/uses.ts'

const filtered = (paths: string): string => `on:
  push:
    paths: [.github/workflows/test.yml, ${paths}]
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
  fix: 'Add the path to the filter. A filter that may be narrow on purpose earns one warning: where the workflow also runs on a schedule, or for a local action where the filter does not watch its own workflow either.',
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
      const gaps = uniqueBy(own, filter => filter.patterns[0]!.start).map(filter => gapsIn(repo, filter, uses))
      if (!own[0]!.isScheduled) return gaps.flatMap(found => findingsOf(repo, found))
      const open = gaps.filter(({ sure, unsure }) => sure.length + unsure.length > 0)
      const inputs = outermost(open.flatMap(({ sure, unsure }) => [...sure, ...unsure]))
      return open[0] ? [warning(repo, open[0].filter, inputs, 'the workflow also runs on a schedule')] : []
    })
    return (await Promise.all(found)).flat()
  },
}

/** What a filter does not watch. */
interface Gaps {
  filter: Filter
  sure: Input[]
  /** What it may leave out on purpose, and why one would think so. */
  unsure: Input[]
  why: string
}

function gapsIn(repo: Repo, filter: Filter, { actions, builds }: Uses): Gaps {
  const isWatched = ({ path, files }: Input): boolean =>
    (repo.isFolder(path) ? (files ?? repo.under(path)) : [path]).some(filter.watches)
  // A negation leaves a path out on purpose.
  const isLeftOut = (input: Input): boolean => !isWatched(input) && !filter.excludes(input.path)
  // A workflow often compiles a whole workspace only to test one corner of it.
  const isSure = (inputs: Input[]): boolean => inputs.some(isWatched) && !inputs.some(({ kind }) => kind === 'sources')
  const watchesItself = filter.watches(filter.file)
  const sure = outermost([...(watchesItself ? actions : []), ...builds.filter(isSure).flat()].filter(isLeftOut))
  const unsure = outermost([...sure, ...[...actions, ...builds.flat()].filter(isLeftOut)]).filter(
    input => !sure.includes(input),
  )
  const why = actions.includes(unsure[0]!)
    ? 'it does not watch its own workflow either'
    : 'the build may use only a part of that'
  return { filter, sure, unsure, why }
}

function findingsOf(repo: Repo, { filter, sure, unsure, why }: Gaps): Draft[] {
  const testsItself = filter.patterns.every(({ value }) => isWorkflow(value))
  return [
    ...sure.map(input =>
      testsItself ? warning(repo, filter, [input], 'it watches only workflows') : gap(repo, filter, input),
    ),
    ...(unsure.length > 0 ? [warning(repo, filter, unsure, why)] : []),
  ]
}

function warning(repo: Repo, filter: Filter, inputs: Input[], why: string): Draft {
  const first = gap(repo, filter, inputs[0]!)
  const paths = listed(inputs.map(({ path }) => path))
  const several = `${nameOf(filter.file)} uses ${paths}, but a change there does not pass the ${filter.event} filter.`
  return {
    ...first,
    severity: 'warning',
    message: inputs.length > 1 ? several : first.message,
    fix: `Add ${inputs.length > 1 ? 'them' : `"${first.wanted}"`} to on.${filter.event}.paths, unless the filter is narrow on purpose: ${why}.`,
  }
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
