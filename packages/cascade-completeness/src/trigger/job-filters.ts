// The filters of `dorny/paths-filter`, and the steps that each decides on.
import { getOrInsert, globMatcher, groupBy, Unreadable, type Matcher, type Repo } from '@fleet-drift/core'
import {
  flowOf,
  isPathsFilter,
  known,
  runnerOnChange,
  sourcesOf,
  stepsOf,
  truthOf,
  UNKNOWN,
  workflowLoader,
  WORKSPACE,
  type Step,
} from '@fleet-drift/evaluator'
import { at, entriesAt, parseYaml, textAt, type Node } from '@fleet-drift/parsers'
import { mayBuild } from '../build/steps.ts'
import type { Filter } from './filters.ts'
import { mayRunScript } from './uses.ts'

/** Stands for text that only a run would know, while the filters are parsed. */
const ANY = 'ANY_TEXT'

/** Several filters that decide the same steps count as one, since a match of any may run them. */
export async function jobFiltersOf(repo: Repo, file: string): Promise<{ filter: Filter; steps: Step[] }[]> {
  const workflow = await repo.once(workflowLoader)(file)
  const runner = repo.once(runnerOnChange)
  const tables = new Map<Step, Promise<Map<string, Filter>>>()
  const gated: { step: Step; filters: Filter[] }[] = []
  for (const step of (workflow ? stepsOf(workflow) : []).filter(
    one => one.action || mayBuild(one) || mayRunScript(one),
  )) {
    const conditions = await runner.conditions(step)
    if (conditions.some(condition => truthOf(condition) === false)) continue
    const hits = sourcesOf(flowOf(conditions), 'hit').filter(hit => isPathsFilter(hit.step as Step))
    const filters = await Promise.all(
      hits.map(async hit =>
        (await getOrInsert(tables, hit.step as Step, one => filtersIn(repo, one))).get(hit.filter!.toLowerCase()),
      ),
    )
    if (filters.length > 0 && filters.every(filter => filter !== undefined))
      gated.push({ step, filters: [...new Set(filters)] })
  }
  const groups = groupBy(gated, ({ filters }) =>
    JSON.stringify(filters.map(({ file: at, line, globs }) => [at, line, globs]).sort()),
  )
  return [...groups.values()].map(group => {
    const { filters } = group[0]!
    const any =
      (key: 'watches' | 'excludes'): Matcher =>
      path =>
        filters.some(filter => filter[key](path))
    const filter = {
      ...filters[0]!,
      globs: filters.flatMap(one => one.globs),
      watches: any('watches'),
      excludes: any('excludes'),
    }
    return { filter, steps: group.map(one => one.step) }
  })
}

/** By name in lower case. The input holds them as YAML, or names a file that does. */
async function filtersIn(repo: Repo, step: Step): Promise<Map<string, Filter>> {
  const runner = repo.once(runnerOnChange)
  const [given, quantifier] = await Promise.all([
    runner.given(step, 'filters'),
    runner.given(step, 'predicate-quantifier'),
  ])
  if (given.texts.length > 1) return new Map()
  const text = given.texts[0]!
  const written = at(step.node, 'with', 'filters')
  const [own] = text.includes('\n') ? [] : step.job.disk.existing(known(WORKSPACE), given)
  const table = own === undefined ? parseInline(text) : await repo.parse(own, parseYaml)
  const filters = entriesAt(table).map(([name, node]): [string, Filter] => {
    const globs = globsIn(node).map(glob => glob.replaceAll(ANY, '**'))
    const matchers = globs.map(matcherOf)
    const negated = globs.filter(glob => /^!(?!\()/.test(glob)).map(glob => matcherOf(glob.slice(1)))
    const line = own === undefined ? (written?.line ?? step.node.line) + node.keyLine - 1 : node.keyLine
    const filter = {
      file: own ?? step.file,
      line,
      name: `"${name}"`,
      list: `the filter "${name}"`,
      ignores: false,
      globs,
    }
    const excludes: Matcher = path => negated.some(matches => matches(path))
    const positive = globs.filter(glob => !/^!(?!\()/.test(glob)).map(matcherOf)
    const watches: Matcher = path => {
      if (quantifier.texts.includes('every')) return matchers.every(matches => matches(path))
      if (!quantifier.texts.includes('some-with-excludes')) return matchers.some(matches => matches(path))
      return positive.some(matches => matches(path)) && !excludes(path)
    }
    return [name.toLowerCase(), { ...filter, watches, excludes }]
  })
  return new Map(filters)
}

/** The action itself fails on filters that are no YAML. */
function parseInline(text: string): Node | undefined {
  try {
    return parseYaml(
      text
        .split('\n')
        .map(row => (row === UNKNOWN ? '' : row.replaceAll(UNKNOWN, ANY)))
        .join('\n'),
    )
  } catch (error) {
    if (error instanceof Unreadable) return undefined
    throw error
  }
}

/** Lists nest through anchors, and a map narrows its patterns to kinds of change, as `added|modified` does. */
function globsIn(node: Node): string[] {
  if (node.kind === 'scalar') return [textAt(node) ?? ''].filter(Boolean)
  return (node.kind === 'list' ? node.items : [...node.entries.values()]).flatMap(globsIn)
}

/** As picomatch has it: a negation matches every other path. */
function matcherOf(glob: string): Matcher {
  const isNegated = /^!(?!\()/.test(glob)
  const matches = globMatcher(glob.slice(Number(isNegated)).replace(/^\.\//, '') || '.')
  return path => matches(path) !== isNegated
}
