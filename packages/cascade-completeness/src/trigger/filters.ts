import type { Matcher, Repo } from '@fleet-drift/core'
import { filterGlob, lastMatchWins } from '@fleet-drift/evaluator'
import { at, isWorkflow, itemsAt, parseYaml, type Scalar } from '@fleet-drift/parsers'

const EVENTS = ['push', 'pull_request', 'pull_request_target']

/** What decides, by the files that changed, whether some steps run. */
export interface Filter {
  file: string
  line: number
  /** As in "the push filter". */
  name: string
  /** Where a pattern is written, as in "on.push.paths". */
  list: string
  /** It lists what does not start a run. */
  ignores: boolean
  globs: string[]
  watches: Matcher
  /** Whether one of its negations names a path. */
  excludes: Matcher
}

/** One `on.<event>.paths` or `paths-ignore` list. */
export interface EventFilter extends Filter {
  patterns: Scalar[]
}

/** Call it through `repo.once`. */
export async function readFilters(repo: Repo): Promise<EventFilter[]> {
  const files = await workflowsWith(repo, /(?:^|[\s{,])["']?paths(?:-ignore)?["']? ?:/)
  const filters = files.map(async file => {
    const on = at(await repo.parse(file, parseYaml), 'on')
    return EVENTS.flatMap((name): EventFilter[] => {
      const ignores = !at(on, name, 'paths')
      const key = ignores ? 'paths-ignore' : 'paths'
      const node = at(on, name, key)
      const patterns = itemsAt(node).filter(item => item.kind === 'scalar')
      if (!node || patterns.length === 0) return []
      const globs = patterns.map(pattern => pattern.value)
      const matches = lastMatchWins(globs, filterGlob)
      const negations = ignores ? [] : globs.filter(glob => glob[0] === '!').map(glob => glob.slice(1))
      const place = { file, line: node.keyLine, name, list: `on.${name}.${key}` }
      return [
        {
          ...place,
          ignores,
          patterns,
          globs,
          watches: path => matches(path) !== ignores,
          excludes: lastMatchWins(negations, filterGlob),
        },
      ]
    })
  })
  return (await Promise.all(filters)).flat()
}

/** The workflows whose text matches. The pattern must hold the word "paths". */
export async function workflowsWith(repo: Repo, pattern: RegExp): Promise<string[]> {
  const found = await repo.search(repo.under('.github/workflows').filter(isWorkflow), 'paths')
  return found.filter(({ text }) => pattern.test(text)).map(({ file }) => file)
}
