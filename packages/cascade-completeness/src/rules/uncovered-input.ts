import { nameOf, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import { shownLocation } from '@fleet-drift/evaluator'
import { addition, ALLOWLIST, gapsOf, listed, placeOf, shownChain } from '../key/finding.ts'
import type { Doubt, Gap } from '../key/gaps.ts'
import { cachedWorkflow, WORKFLOW } from './examples.ts'

export const uncoveredInput: RepoRule = {
  id: 'cascade/uncovered-input',
  severity: 'error',
  summary: 'Every path that a cached build reads can change its cache key.',
  why: 'When such a path changes and the key does not, the build is skipped and CI ships the old artifact, with every check green.',
  breaks: 'After a change to it, the cache serves the old output.',
  fix: 'Hash the path into the key, or add a cascade rule from it to a cache version that the key reads. A warning says where a key or a build could not be followed.',
  allowlist: ALLOWLIST,
  example: {
    bad: {
      [WORKFLOW]: cachedWorkflow("'Dockerfile'"),
      Dockerfile: 'FROM scratch\nCOPY flags.mk /\n',
      'flags.mk': 'CFLAGS = -O2\n',
    },
    good: { [WORKFLOW]: cachedWorkflow("'Dockerfile', 'flags.mk'") },
  },
  async check(repo) {
    const { gaps, doubts } = await gapsOf(repo)
    return [...gaps.filter(gap => gap.isWhole).map(gap => uncovered(repo, gap)), ...doubts.map(unproved)]
  },
}

function uncovered(repo: Repo, gap: Gap): Draft {
  const { cache, input } = gap
  const workflow = nameOf(cache.workflow.file)
  return {
    ...placeOf(gap),
    saw: `not in the key of ${workflow}`,
    wanted: 'a part of the key',
    message: `A cached build in ${workflow} ${gap.isCertain ? 'reads' : 'may read'} ${input.path}, which cannot change its key at ${shownLocation(cache.key)}: ${shownChain(input.chain, input.path)}.`,
    fix: addition(repo, gap, [input.path]),
    ...(!gap.isCertain && { severity: 'warning' }),
  }
}

function unproved({ cache, lost, paths }: Doubt): Draft {
  const key = `the key at ${shownLocation(cache.key)}`
  const isKey = paths.length > 0
  return {
    ...lost.at,
    severity: 'warning',
    subject: `key:${nameOf(cache.workflow.file)}`,
    saw: lost.what,
    wanted: isKey ? `a key that is seen to cover ${listed(paths)}` : 'a build that can be followed',
    message: isKey
      ? `Whether ${key} covers ${listed(paths.map(path => path || '.'))} is not proved: it was lost at ${lost.what} (${shownLocation(lost.at)}).`
      : `Whether ${key} covers its build is not proved: the build was lost at ${lost.what} (${shownLocation(lost.at)}).`,
    fix: isKey
      ? 'Hash those paths with hashFiles, or check them by hand and add an `allow` entry.'
      : 'Spell the path out, or check the key by hand and add an `allow` entry.',
    related: [cache.key],
    allowKeys: {
      missingPath: paths.length === 1 ? paths : [],
      consumer: [nameOf(cache.workflow.file)],
      gap: ['workflow-hash'],
    },
  }
}
