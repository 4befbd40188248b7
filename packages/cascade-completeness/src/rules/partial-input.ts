import { folderOf, nameOf, plural, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import { shownLocation } from '@fleet-drift/evaluator'
import { addition, ALLOWLIST, gapsOf, listed, placeOf, shownChain } from '../key/finding.ts'
import type { Gap } from '../key/gaps.ts'
import { cachedWorkflow, WORKFLOW } from './examples.ts'

export const partialInput: RepoRule = {
  id: 'cascade/partial-input',
  severity: 'warning',
  summary: 'A cache key sees all of a folder that its build reads.',
  why: 'The files that the key leaves out may be unused. If one is not, a change to it ships a stale artifact.',
  fix: 'Hash the rest of the folder, or copy only the part that the build needs. Markdown, licences and tests are not counted.',
  allowlist: ALLOWLIST,
  example: {
    bad: {
      [WORKFLOW]: cachedWorkflow("'Dockerfile', 'src/*.c'"),
      Dockerfile: 'FROM scratch\nCOPY src /src\n',
      'src/main.c': '#include "size.h"\n',
      'src/size.h': '#define MAX 1\n',
    },
    good: { [WORKFLOW]: cachedWorkflow("'Dockerfile', 'src/**'") },
  },
  async check(repo) {
    return (await gapsOf(repo)).gaps.filter(gap => !gap.isWhole).map(gap => partial(repo, gap))
  },
}

function partial(repo: Repo, gap: Gap): Draft {
  const { cache, input, unseen } = gap
  const isContext = input.kind === 'context'
  const parts = isContext ? [plural(unseen.length, 'file')] : outermost(repo, unseen)
  const workflow = nameOf(cache.workflow.file)
  return {
    ...placeOf(gap),
    saw: `${plural(unseen.length, 'file')} not in the key of ${workflow}`,
    wanted: 'the whole folder in the key',
    message: `A cached build in ${workflow} ${gap.isCertain ? 'reads' : 'may read'} ${input.path || 'the whole repo'}, but its key at ${shownLocation(cache.key)} leaves out ${listed(parts)}: ${shownChain(input.chain, input.path)}.`,
    fix: isContext
      ? 'Copy only what the build needs, or list the rest in .dockerignore.'
      : addition(repo, gap, parts.length > 4 ? [input.path] : parts),
  }
}

/** The fewest paths that hold these files and no others. */
function outermost(repo: Repo, files: readonly string[]): string[] {
  const counts = new Map<string, number>()
  for (const file of files) {
    for (let folder = folderOf(file); folder !== ''; folder = folderOf(folder))
      counts.set(folder, (counts.get(folder) ?? 0) + 1)
  }
  const whole = new Set(
    [...counts].filter(([folder, count]) => repo.under(folder).length === count).map(([folder]) => folder),
  )
  const widen = (path: string): string => (whole.has(folderOf(path)) ? widen(folderOf(path)) : path)
  return [...new Set(files.map(widen))]
}
