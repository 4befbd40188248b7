import { Repo, splice, type Draft, type RepoRule } from '@fleet-drift/core'
import { shownLocation, VERSIONS_FILE, type Location } from '@fleet-drift/evaluator'
import { textAt, type Scalar } from '@fleet-drift/parsers'
import { readCascades, readVersions, type Cascade } from '../key/cascades.ts'
import { listed } from '../key/finding.ts'

const versionsFile = (version: string): string => `{ "versions": { "app": "${version}" } }\n`

export const versionBump: RepoRule = {
  id: 'cascade/version-bump',
  severity: 'error',
  summary: 'When a path changes, every cache version that it cascades to changes too.',
  why: 'A cascade rule is a promise that someone bumps the version. Until then, the cached build hides the change.',
  breaks: 'The cache serves the output from before that change.',
  fix: 'Bump the version in `.github/cache-versions.json`. `check --base <ref> --fix` does it.',
  example: {
    bad: {
      '.config/fleet-drift.yaml': 'cascade:\n  rules: { make/: [app] }\n',
      [VERSIONS_FILE]: versionsFile('v7'),
      'make/flags.mk': 'CFLAGS = -O3\n',
    },
    base: { 'make/flags.mk': 'CFLAGS = -O2\n' },
    good: { [VERSIONS_FILE]: versionsFile('v8') },
  },
  async check(repo) {
    const { base } = repo
    if (!base || !repo.isFile(VERSIONS_FILE)) return []
    const [{ rules, unread }, now, before] = await Promise.all([
      repo.once(readCascades),
      repo.once(readVersions),
      readVersions(new Repo(base.snapshot)),
    ])
    const changed = base.changed.filter(path => !repo.ignores(path))
    const touched = rules
      .map(rule => ({ ...rule, paths: changed.filter(rule.matches) }))
      .filter(({ paths }) => paths.length > 0)
    const findings = [...now].flatMap(([name, node]) => {
      const causes = touched.filter(({ names }) => names.includes(name))
      const isStale = causes.length > 0 && node.kind === 'scalar' && node.value === textAt(before.get(name))
      return isStale ? [unbumped(name, node, causes, !repo.isLink(VERSIONS_FILE))] : []
    })
    return unread && changed.length > 0 ? [...findings, unjudged(unread)] : findings
  },
}

function unbumped(
  name: string,
  version: Scalar,
  causes: (Cascade & { paths: string[] })[],
  isEditable: boolean,
): Draft {
  const { value, start, end, source, line } = version
  const digits = [...value.matchAll(/\d+/g)].at(-1)
  const next =
    digits &&
    value.slice(0, digits.index) +
      String(BigInt(digits[0]) + 1n).padStart(digits[0].length, '0') +
      value.slice(digits.index + digits[0].length)
  const paths = [...new Set(causes.flatMap(cause => cause.paths))]
  const isPlain = isEditable && source.slice(start, end) === value && !version.repeated
  return {
    file: VERSIONS_FILE,
    line,
    subject: `cache:${name}`,
    saw: value,
    wanted: next ?? 'a new value',
    message: `${listed(paths)} changed, and the rule at ${shownLocation(causes[0]!.at)} cascades that to the cache version "${name}", which is still ${value}.`,
    fix: `Bump "${name}" to ${next ?? 'a new value'}.`,
    related: causes.map(cause => cause.at),
    ...(next && isPlain && { edits: [splice(VERSIONS_FILE, { start, end, text: value }, next)] }),
  }
}

function unjudged(at: Location): Draft {
  return {
    ...at,
    severity: 'warning',
    subject: `path:${at.file}`,
    saw: 'code',
    wanted: 'strings, arrays and constants',
    message: `The cascade rules from ${shownLocation(at)} on are not plain data, so no bump was checked against them.`,
    fix: 'Write them as literals, or move them to `cascade.rules` in the config.',
  }
}
