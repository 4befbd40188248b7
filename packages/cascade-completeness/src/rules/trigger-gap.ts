import { folderOf, groupBy, nameOf, uniqueBy, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import { isActionFile, isWorkflow } from '@fleet-drift/parsers'
import { listed, shownChain } from '../key/finding.ts'
import { readFilters, workflowsWith, type Filter } from '../trigger/filters.ts'
import type { Gaps, Unwatched } from '../trigger/gaps.ts'
import { otherRunOf } from '../trigger/other-runs.ts'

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
  summary:
    "A workflow's `paths`, `paths-ignore` or `paths-filter` watches the local actions, the scripts and the build inputs that it uses.",
  why: 'A change to such a file is merged without the workflow running, and breaks it for whoever comes next.',
  fix: 'Add the path to the filter. A filter that may be narrow on purpose earns one warning: where the workflow also runs on a schedule or with no filter, for a script that is no build, or for a local action where the filter does not watch its own workflow either.',
  example: {
    bad: {
      '.github/workflows/test.yml': filtered('"src/**"'),
      '.github/actions/setup/action.yml': 'runs:\n  using: composite\n  steps: []\n',
      'src/main.c': 'int main(void) {}\n',
    },
    good: { '.github/workflows/test.yml': filtered('"src/**", ".github/actions/setup/**"') },
  },
  async check(repo) {
    const byEvent = new Set((await repo.once(readFilters)).map(filter => filter.file))
    const byJob = await workflowsWith(repo, /\/paths-filter@/)
    if (byEvent.size + byJob.length === 0) return []
    const { eventGaps, jobGaps, outermost } = await import('../trigger/gaps.ts')
    const report = ({ file, gaps, otherRun }: { file: string; gaps: Gaps[]; otherRun?: string }): Draft[] => {
      if (otherRun === undefined) return gaps.flatMap(found => findingsOf(repo, file, found))
      const open = gaps.filter(({ sure, unsure }) => sure.length + unsure.length > 0)
      const inputs = outermost(open.flatMap(({ sure, unsure }) => [...sure, ...unsure]))
      return open[0] ? [warning(repo, file, open[0].filter, inputs, otherRun)] : []
    }
    const workflows = await Promise.all([
      ...[...byEvent].map(async file => [{ file, gaps: await eventGaps(repo, file), isOfJob: false }]),
      ...byJob.map(async file => (await jobGaps(repo, file)).map(gaps => ({ file, gaps: [gaps], isOfJob: true }))),
    ])
    const all = await Promise.all(
      workflows.flat().map(async one => ({ ...one, otherRun: await otherRunOf(repo, one.file, one.isOfJob) })),
    )
    // One filter can decide several sets of steps.
    const found = uniqueBy(all.flatMap(report), ({ file, line, subject, saw }) => [file, line, subject, saw].join())
    return [...found, ...lockfileWarnings(repo, all)]
  },
}

/** Filters leave a lockfile out as a habit of the repo, so it earns one warning for all of them. */
function lockfileWarnings(repo: Repo, workflows: { file: string; gaps: Gaps[] }[]): Draft[] {
  const all = workflows.flatMap(({ file, gaps }) =>
    gaps.flatMap(({ filter, locks }) => locks.map(lock => ({ file, filter, lock }))),
  )
  return [...groupBy(all, ({ lock }) => lock.path).values()].map(group => {
    const { file, filter, lock } = group[0]!
    const names = listed([...new Set(group.map(one => nameOf(one.file)))])
    return {
      ...gap(repo, file, filter, lock),
      severity: 'warning',
      message: `A change to ${lock.path} alone does not pass the filters of ${names}, whose builds install from it: ${shownChain(lock.chain, lock.path)}.`,
      fix: `Add "${lock.path}" to those filters, unless an update of a dependency need not be built.`,
      related: uniqueBy(group, one => one.filter).map(one => ({ file: one.filter.file, line: one.filter.line })),
    }
  })
}

function findingsOf(repo: Repo, workflow: string, { filter, sure, unsure, why }: Gaps): Draft[] {
  const testsItself = filter.globs.every(isWorkflow)
  return [
    ...sure.map(input =>
      testsItself
        ? warning(repo, workflow, filter, [input], 'it watches only workflows')
        : gap(repo, workflow, filter, input),
    ),
    ...(unsure.length > 0 ? [warning(repo, workflow, filter, unsure, why)] : []),
  ]
}

function warning(repo: Repo, workflow: string, filter: Filter, inputs: Unwatched[], why: string): Draft {
  const first = gap(repo, workflow, filter, inputs[0]!)
  const paths = listed(inputs.map(({ path, folder }) => folder ?? path))
  const several = `${nameOf(workflow)} uses ${paths}, but a change there does not pass the ${filter.name} filter.`
  const what = inputs.length > 1 ? 'them' : `"${first.wanted}"`
  return {
    ...first,
    severity: 'warning',
    message: inputs.length > 1 ? several : first.message,
    fix: filter.ignores
      ? `Narrow ${filter.list} so that it does not match ${what}, unless that is on purpose: ${why}.`
      : `Add ${what} to ${filter.list}, unless the filter is narrow on purpose: ${why}.`,
  }
}

function gap(
  repo: Repo,
  workflow: string,
  { file, line, name, list, ignores }: Filter,
  { path, chain, folder }: Unwatched,
): Draft {
  const isAction = isActionFile(path) && path.includes('/')
  const whole = folder ?? (isAction ? folderOf(path) : repo.isFolder(path) ? path : undefined)
  const pattern = whole === undefined ? path : `${whole}/**`
  return {
    file,
    line,
    subject: `path:${isAction ? folderOf(path) : path}`,
    saw: `${ignores ? 'in' : 'not in'} ${list}`,
    wanted: pattern,
    message: `${nameOf(workflow)} uses ${folder ?? path}, but a change to it does not pass the ${name} filter: ${shownChain(chain, path)}.`,
    fix: `Add "${pattern}" to ${list}.`,
    related: [chain.at(-1)!],
  }
}
