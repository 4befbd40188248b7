import type { Matcher, Repo } from '@fleet-drift/core'
import { filterGlob, lastMatchWins } from '@fleet-drift/evaluator'
import { at, isWorkflow, itemsAt, parseYaml, type Scalar } from '@fleet-drift/parsers'

const EVENTS = ['push', 'pull_request', 'pull_request_target']

/** One `on.<event>.paths` list. */
export interface Filter {
  file: string
  line: number
  event: string
  /** Its workflow also runs on a schedule. */
  isScheduled: boolean
  patterns: Scalar[]
  watches: Matcher
  /** Whether one of its negations names a path. */
  excludes: Matcher
}

/** Call it through `repo.once`. */
export async function readFilters(repo: Repo): Promise<Filter[]> {
  const found = await repo.search(repo.under('.github/workflows').filter(isWorkflow), 'paths')
  const files = found.filter(({ text }) => /(?:^|[\s{,])["']?paths["']? ?:/.test(text))
  const filters = files.map(async ({ file }) => {
    const on = at(await repo.parse(file, parseYaml), 'on')
    return EVENTS.flatMap((event): Filter[] => {
      const list = at(on, event, 'paths')
      const patterns = itemsAt(list).filter(item => item.kind === 'scalar')
      const globs = patterns.map(pattern => pattern.value)
      const watches = lastMatchWins(globs, filterGlob)
      const excludes = lastMatchWins(
        globs.filter(glob => glob[0] === '!').map(glob => glob.slice(1)),
        filterGlob,
      )
      return list && patterns.length > 0
        ? [{ file, line: list.keyLine, event, isScheduled: !!at(on, 'schedule'), patterns, watches, excludes }]
        : []
    })
  })
  return (await Promise.all(filters)).flat()
}
