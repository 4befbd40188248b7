import {
  limits,
  lineFinder,
  messageOf,
  pathMatcher,
  timedSearch,
  uniqueBy,
  UnreadableNow,
  UserError,
  withLf,
  type Draft,
  type FileText,
  type Repo,
  type RepoRule,
  type Settings,
} from '@fleet-drift/core'

type Pattern = NonNullable<Settings['patterns']>[number]

const FILES_AT_ONCE = 512
const SHOWN_CHARACTERS = 120

const config = `patterns:
  - name: no-eval
    files: ["src/**"]
    regex: '\\beval\\('
    message: eval is banned.
    fix: Parse the value instead.
`

export const bannedPattern: RepoRule = {
  id: 'convention/banned-pattern',
  severity: 'error',
  summary: 'No file holds text that a regular expression under `patterns` bans.',
  why: 'A bug that was fixed once comes back in the same shape, unless something looks for that shape.',
  breaks: "This breaks a rule of the repo's own config.",
  fix: "Follow the pattern's own `fix`.",
  allowlist: 'bug-class-allowlist.yml',
  example: {
    bad: { '.config/fleet-drift.yaml': config, 'src/read.js': 'export const read = text => eval(text)\n' },
    good: { 'src/read.js': 'export const read = text => JSON.parse(text)\n' },
  },
  async check(repo) {
    const patterns = (repo.settings.patterns ?? []).map(pattern => ({
      pattern,
      regex: compile(pattern),
      applies: pathMatcher(pattern.files),
    }))
    if (patterns.length === 0) return []
    // The config spells out what it bans.
    const paths = repo.files.filter(file => file !== repo.settings.origin?.file && patterns.some(p => p.applies(file)))
    const findings: Draft[][] = []
    for (let from = 0; from < paths.length; from += FILES_AT_ONCE) {
      const read = await repo.search(paths.slice(from, from + FILES_AT_ONCE), '')
      const files = read.map(({ file, text }) => ({ file, text: withLf(text) }))
      for (const { pattern, regex, applies } of patterns) {
        findings.push(
          search(
            repo,
            pattern,
            regex,
            files.filter(({ file }) => applies(file)),
          ),
        )
      }
    }
    return findings.flat()
  },
}

function compile({ name, regex }: Pattern): RegExp {
  try {
    return new RegExp(regex, 'gm')
  } catch (error) {
    throw new UserError(`The pattern "${name}" cannot be used (${messageOf(error)}). Correct its regex in the config.`)
  }
}

function search(repo: Repo, { name, message, fix }: Pattern, regex: RegExp, files: FileText[]): Draft[] {
  const results = timedSearch(
    regex,
    files.map(({ text }) => text),
  )
  return files.flatMap(({ file, text }, index) => {
    const matches = results[index]
    if (!matches) {
      const problem = `the pattern "${name}" ran on it for longer than the limit of ${limits.regexMilliseconds} ms`
      repo.refuse(
        file,
        new UnreadableNow(problem, 0, 'Rewrite the regex without nested repeats, or narrow its `files`.'),
      )
      return []
    }
    const lineAt = lineFinder(text)
    return uniqueBy(matches, match => lineAt(match.offset)).map(match => {
      const line = lineAt(match.offset)
      const saw = match.text.slice(0, SHOWN_CHARACTERS).split('\n')[0]!
      return {
        file,
        line,
        subject: `pattern:${name}`,
        saw,
        wanted: `no match of /${regex.source}/`,
        message: `${file}:${line} holds "${saw}", which the pattern ${name} bans: ${message}`,
        fix,
        allowKeys: { file: [file], line: [String(line)], class: [name] },
      }
    })
  })
}
