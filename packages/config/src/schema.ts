// The one definition of the config. It validates, and the published JSON Schema is generated from it.
import { isDay, isSafePath, THRESHOLDS } from '@fleet-drift/core'
import * as v from 'valibot'
import { CONFIG_VERSION } from './version.ts'

function object<T extends v.ObjectEntries>(entries: T): v.StrictObjectSchema<T, undefined> {
  // Without a prototype, a key such as `constructor` is as unknown as any other.
  return v.strictObject(Object.assign(Object.create(null), entries) as T)
}

function option<T extends v.GenericSchema>(schema: T, description: string): v.OptionalSchema<T, undefined> {
  return v.optional(v.pipe(schema, v.description(description)) as unknown as T)
}

function compiles(source: string): boolean {
  try {
    return new RegExp(source) instanceof RegExp
  } catch {
    return false
  }
}

const text = v.pipe(v.string(), v.regex(/\S/, 'some text'))
const texts = v.array(text)
const path = v.pipe(
  text,
  v.transform(given => given.replace(/^\.\/|\/$/g, '')),
  v.check(given => isSafePath(given.replace(/^!/, '').replaceAll('\\', '')), 'a path inside the repo'),
)
const severity = v.picklist(['error', 'warning'])
const sourced = {
  from: option(text, 'The repo that is canonical. Without it, history decides.'),
  under: option(path, 'The folder of that repo that stands for the root.'),
  repos: option(texts, 'Only these repos; * stands for any text, and ! leaves one out.'),
  when: option(texts, 'Only repos that have a file which matches one of these globs.'),
  unless: option(text, 'A file that holds this text has opted out.'),
  create: option(v.boolean(), 'With false, a repo that lacks it is left alone.'),
}

const filesEntry = v.pipe(
  object({
    paths: v.array(path),
    exclude: v.optional(texts),
    ...sourced,
    to: option(path, 'Where the copies are, for one file or one folder of the source.'),
    vary: option(
      v.array(v.picklist(['repo', 'year', 'branch'])),
      'What is no difference: a repo’s own name, copyright years, main for master.',
    ),
    merge: option(v.boolean(), 'The source’s changes arrive, and a copy’s own edits stay.'),
  }),
  v.check(({ to, paths }) => to === undefined || paths.length === 1, 'one path beside "to"'),
  v.check(
    ({ to, merge, from }) => from !== undefined || (to === undefined && !merge),
    'a "from" beside "to" or "merge"',
  ),
)

const allowEntry = object({
  rule: option(text, 'A rule or a group.'),
  repo: option(text, 'A repo’s name; * stands for any text.'),
  subject: option(text, 'A subject; * stands for any text.'),
  file: option(text, 'A glob.'),
  reason: text,
  until: option(
    v.pipe(v.string(), v.isoDate('a day such as 2027-03-01'), v.check(isDay, 'a real day')),
    'The last day on which it holds, in UTC.',
  ),
})

const policy = v.pipe(
  object({
    subject: text,
    from: option(text, 'The repo whose value is canonical. Newer pins are reported too.'),
    pin: option(
      v.pipe(v.union([v.string(), v.number()]), v.transform(String), v.regex(/\d/, 'a version or a commit')),
      'The version or commit that every repo should have.',
    ),
    track: option(v.picklist(['same-major']), 'Compare only within each major.'),
    severity: option(severity, 'The severity of its findings.'),
  }),
  v.check(({ from, pin, track }) => [from, pin, track].filter(Boolean).length <= 1, 'only one of from, pin and track'),
)

const fleet = object({
  repos: option(texts, 'Repo specs. A relative path starts at the folder that holds .config/.'),
  exclude: option(texts, 'Names of repos to leave out; * stands for any text.'),
  topics: option(texts, 'github:owner/* keeps only the repos that have one of these topics.'),
  include: option(v.array(v.picklist(['archived', 'forks', 'empty'])), 'What github:owner/* otherwise leaves out.'),
  private: option(texts, 'Names of repos that are private, where their host cannot be asked.'),
  policies: option(v.array(policy), 'Exceptions to "the latest wins". The first match counts.'),
  families: option(v.array(texts), 'Subjects that move in one change, where that cannot be inferred.'),
  files: option(v.array(filesEntry), 'Files that every repo shares.'),
  blocks: option(
    v.array(object({ file: path, begin: text, end: text, ...sourced })),
    'Marked blocks that every repo shares.',
  ),
  scripts: option(
    v.array(object({ names: texts, ...sourced })),
    'Scripts of the root package.json that every repo shares.',
  ),
  keys: option(
    v.array(object({ file: path, paths: texts, ...sourced })),
    'Keys of a JSON, YAML or TOML file that every repo with that file shares.',
  ),
  pullRequests: option(
    object({
      title: option(
        v.pipe(
          v.string(),
          v.regex(
            /^(?:[^{}\p{Cc}]|\{(?:thing|version|repo)\}){1,100}$/u,
            'one line, with no part in braces but {thing}, {version} and {repo}',
          ),
        ),
        'The title of a pull request and its commit, with {thing}, {version} and {repo}.',
      ),
      labels: v.optional(texts),
      reviewers: option(texts, 'Logins, and teams as org/team.'),
      draft: v.optional(v.boolean()),
      autoMerge: option(v.boolean(), 'Applies only to values whose source the config names.'),
      limit: option(v.pipe(v.number(), v.integer(), v.minValue(0)), 'The most open sync pull requests in one repo.'),
    }),
    'How sync opens pull requests.',
  ),
})

export const configSchema = object({
  $schema: v.optional(v.string()),
  version: option(
    v.literal(CONFIG_VERSION, `${CONFIG_VERSION} (a later one needs a later fleet-drift)`),
    'The version of this format.',
  ),
  rules: option(v.record(v.string(), v.picklist(['error', 'warning', 'off'])), 'The severity of a rule or a group.'),
  failOn: option(v.picklist(THRESHOLDS), 'What makes the exit status 1, unless --fail-on says otherwise.'),
  ignore: option(texts, 'Globs of paths that no rule reads.'),
  side: option(
    texts,
    'Globs of folders that are not the product, beside the built-in ones. With !, of folders that are.',
  ),
  major: option(
    v.boolean(),
    'With false, --fix and sync leave every edit that crosses a major. With true, --fix also makes the majors that need review.',
  ),
  pins: option(
    v.array(
      object({
        subject: v.pipe(v.string(), v.regex(/^(?!file:|block:|script:|key:)[a-z]+:\S+$/, 'a subject such as tool:go')),
        files: texts,
        regex: v.pipe(
          text,
          v.check(compiles, 'a valid regular expression'),
          v.regex(/\(\?<(?:version|commit)>/, 'an expression with a group (?<version>…) or (?<commit>…)'),
        ),
      }),
    ),
    'Pins in files of any format. The groups of the expression are version, commit and digest.',
  ),
  allow: option(v.array(allowEntry), 'Findings that are excused, each with its reason.'),
  cascade: v.optional(
    object({ rules: option(v.record(v.string(), texts), 'Path prefix → names in .github/cache-versions.json.') }),
  ),
  mirrors: v.optional(
    object({
      docs: option(v.array(object({ source: path, doc: path })), 'Every source has its doc. Both paths hold {name}.'),
      dirs: option(v.array(object({ from: path, to: path })), 'Folders that hold the same files.'),
      files: option(v.array(object({ from: path, to: path })), 'Files that hold the same bytes.'),
    }),
  ),
  patterns: option(
    v.array(
      object({
        name: text,
        files: texts,
        regex: v.pipe(text, v.check(compiles, 'a valid regular expression')),
        message: text,
        fix: text,
      }),
    ),
    'Text that is banned.',
  ),
  fleet: option(fleet, 'Read only from the config that an audit or a sync is run with.'),
})

export type ConfigFile = v.InferOutput<typeof configSchema>
