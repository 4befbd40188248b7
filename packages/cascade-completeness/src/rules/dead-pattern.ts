import { folderOf, gitIgnored, nearest, uniqueBy, type Draft, type Repo, type RepoRule } from '@fleet-drift/core'
import {
  filterGlob,
  fixedFolder,
  lastMatchWins,
  shownLocation,
  sourcesOf,
  VERSIONS_FILE,
  type Location,
  type Mistake,
} from '@fleet-drift/evaluator'
import { readCascades, readVersions } from '../key/cascades.ts'
import { hasCache } from '../key/finding.ts'
import { readFilters } from '../trigger/filters.ts'

const filtered = (pattern: string): string => `on:\n  push:\n    paths: ["${pattern}"]\njobs: {}\n`

const IN_CASE = 'it is one kind of file in a list of them'

const MISTAKES: Record<Mistake, (pattern: string) => string> = {
  root: pattern =>
    `Write it from the workspace, as "${pattern.replace(/^\/+/, '')}": a leading "/" is the machine's root, and files outside the workspace are not hashed.`,
  backslash: pattern => `Write it as "${pattern.replaceAll('\\', '/')}": outside Windows, a backslash is an escape.`,
  dots: () => 'Write it from the workspace, without "." or ".." folders: hashFiles fails on them.',
}

export const deadPattern: RepoRule = {
  id: 'cascade/dead-pattern',
  severity: 'error',
  summary: "Every pattern in a `paths` filter or in a key's `hashFiles`, and every cascade rule, matches a file.",
  why: 'A pattern that matches nothing fails silently: the workflow stops running, or the key stops changing.',
  fix: 'Correct the pattern, or delete it. Negations, and paths that git ignores or that an earlier step makes, are exempt.',
  example: {
    bad: { '.github/workflows/test.yml': filtered('src/'), 'src/main.c': 'int main(void) {}\n' },
    good: { '.github/workflows/test.yml': filtered('src/**') },
  },
  async check(repo) {
    const found = await Promise.all([inFilters(repo), inKeys(repo), inCascades(repo)])
    return uniqueBy(found.flat(), finding => `${shownLocation(finding)} ${finding.subject}`)
  },
}

async function inFilters(repo: Repo): Promise<Draft[]> {
  const matchesAny = (glob: string): boolean => repo.under(fixedFolder(glob)).some(filterGlob(glob))
  const patterns = (await repo.once(readFilters))
    .filter(filter => !filter.ignores)
    .flatMap(({ file, patterns: all }) => all.map(({ line, value }) => ({ file, line, value, all })))
  const unmatched = patterns.filter(({ value }) => value[0] !== '!' && !matchesAny(value))
  const found = unmatched.map(async ({ value, all, ...at }): Promise<Draft[]> => {
    const bare = value.replace(/^\.?\//, '').replace(/\/$/, '')
    const meant = [bare, `${bare}/**`].find(matchesAny) ?? repo.submoduleOf(fixedFolder(`${bare}/`))
    const hint = value.includes('{')
      ? 'Write one pattern for each choice: braces are literal here.'
      : meant && `Write it as "${meant}".`
    if (!meant && (await isGenerated(repo, bare))) return []
    const finding = dead(at, value, 'The `paths` pattern', hint)
    const live = all.map(other => other.value).filter(other => other[0] === '!' || matchesAny(other))
    const why = hint ? undefined : whyHarmless(value, live)
    if (why !== undefined) return [harmless(finding, why)]
    if (!live.some(other => other[0] !== '!'))
      return [{ ...finding, breaks: 'No change passes this filter, so it never starts the workflow.' }]
    const isMissed =
      meant !== undefined &&
      repo.under(fixedFolder(meant)).some(file => filterGlob(meant)(file) && !lastMatchWins(live, filterGlob)(file))
    return [
      isMissed ? { ...finding, breaks: 'A change to the files that it means does not start the workflow.' } : finding,
    ]
  })
  return (await Promise.all(found)).flat()
}

function harmless(finding: Draft, why: string): Draft {
  const fix = `Delete it, unless such files are still to come: ${why}, so this is a warning.`
  return { ...finding, fix, severity: 'warning' }
}

/** @param live The patterns of its filter that match a file, and the negations. */
function whyHarmless(glob: string, live: readonly string[]): string | undefined {
  // A name that no pattern spells out, so that only a wildcard which is at least as wide can match it.
  const anyMatch = glob.replaceAll('**', '\0/\0').replaceAll('*', '\0')
  if (lastMatchWins(live, filterGlob)(anyMatch)) return 'the rest of the filter watches them anyway'
  return isListedInCase(glob, live) ? IN_CASE : undefined
}

function isListedInCase(glob: string, live: readonly string[]): boolean {
  const isOtherKind = (other: string): boolean => isKindOfFile(other) && fixedFolder(other) === fixedFolder(glob)
  return isKindOfFile(glob) && live.some(other => other[0] !== '!' && isOtherKind(other))
}

function isKindOfFile(glob: string): boolean {
  return /(?:^|\/)\*+[^*/]+$/.test(glob)
}

async function inKeys(repo: Repo): Promise<Draft[]> {
  if (!(await repo.once(hasCache))) return []
  const { readCaches, isOnlyCalled } = await import('../key/caches.ts')
  const caches = (await repo.once(readCaches)).filter(cache => !isOnlyCalled(cache.workflow))
  const { isStore } = await import('../key/cached-builds.ts')
  const found = caches.flatMap(cache =>
    sourcesOf(cache.flow, 'dead').map(async ({ at, pattern, isCertain, mistake, live }): Promise<Draft[]> => {
      // A package manager checks what it finds in its store, so an old one only costs time.
      const isStale = !isStore(cache) && (mistake !== undefined || sourcesOf(cache.flow, 'paths').length === 0)
      const breaks = isStale
        ? 'The key does not change with the files that it means, so the cache is never renewed.'
        : undefined
      if (mistake) return [{ ...dead(at, pattern, 'The hashFiles pattern', MISTAKES[mistake](pattern)), breaks }]
      if (await isGenerated(repo, pattern)) return []
      const hint = pattern.includes('{') ? 'Pass one pattern for each choice: braces are literal here.' : undefined
      const finding = dead(at, pattern, 'The hashFiles pattern', hint)
      if (!hint && isListedInCase(pattern, live ?? [])) return [harmless(finding, IN_CASE)]
      return [isCertain ? { ...finding, breaks } : { ...finding, severity: 'warning' }]
    }),
  )
  return (await Promise.all(found)).flat()
}

async function inCascades(repo: Repo): Promise<Draft[]> {
  const { rules } = await repo.once(readCascades)
  const versions = rules.length > 0 ? await repo.once(readVersions) : new Map()
  const found = rules.map(async ({ prefix, path, names, at, matches }) => {
    const isLive = repo.under(folderOf(path)).some(matches) || (await isGenerated(repo, prefix))
    const unknown = versions.size > 0 ? names.filter(name => !versions.has(name)) : []
    return [
      ...(isLive || repo.submoduleOf(prefix)
        ? []
        : [{ ...dead(at, prefix, 'The cascade rule for'), breaks: 'The rule can never ask for a bump.' }]),
      ...unknown.map(name => misnamed(at, name, versions.keys())),
    ]
  })
  return (await Promise.all(found)).flat()
}

/** Whether git ignores a path that the pattern would match. */
async function isGenerated(repo: Repo, glob: string): Promise<boolean> {
  const sample = glob
    .replace(/^\.?\//, '')
    .replaceAll('**/', '')
    .replace(/[*?]+/g, 'x')
    .replace(/\/$/, '')
  const isIgnored = await repo.once(gitIgnored)
  return !/^\.{0,2}(?:\/|$)/.test(sample) && (isIgnored(sample) || isIgnored(`${sample}/`))
}

function dead(at: Location, pattern: string, noun: string, hint?: string): Draft {
  return {
    ...at,
    subject: `pattern:${pattern}`,
    saw: pattern,
    wanted: 'a pattern that matches a file',
    message: `${noun} "${pattern}" at ${shownLocation(at)} matches no file, and names nothing generated.`,
    fix: hint ?? 'Point it at the files that it meant, or delete it.',
  }
}

function misnamed(at: Location, name: string, names: Iterable<string>): Draft {
  const meant = nearest(name, names)
  return {
    ...at,
    subject: `cache:${name}`,
    saw: name,
    wanted: `a name in ${VERSIONS_FILE}`,
    message: `The cascade rule at ${shownLocation(at)} names the cache version "${name}", which ${VERSIONS_FILE} lacks.`,
    breaks: 'The rule can never ask for a bump.',
    fix: meant ? `Write "${meant}".` : `Add "${name}" to ${VERSIONS_FILE}, or take it out of the rule.`,
  }
}
