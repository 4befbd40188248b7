// Builders for the input of the renderers.
import type { Finding, Outcome, RepoOutcome, Rule } from '@fleet-drift/core'

export const options = { colour: false, explain: false, quiet: false, version: '1.2.3' }

export const HOSTILE = '<img src=x onerror=alert(1)></script>|`\n::warning::x\u001b[2J ##[error]\u202e @team fixes #1'

export const finding = (fields: Partial<Finding> = {}): Finding => ({
  rule: 'fleet/behind',
  severity: 'error',
  repo: 'api',
  file: 'package.json',
  line: 3,
  subject: 'tool:pnpm',
  saw: '10.2.0',
  wanted: '10.4.1',
  message: 'tool:pnpm is 10.2.0 here and 10.4.1 in web.',
  fix: 'Run `fleet-drift sync --subject tool:pnpm`.',
  fixable: true,
  related: [{ repo: 'web', file: 'package.json', line: 4 }],
  ...fields,
})

/** A finding with the same text in every field that a repo can write. */
export const findingOfText = (text: string, fields: Partial<Finding> = {}) =>
  finding({
    ...Object.fromEntries(
      ['repo', 'file', 'subject', 'saw', 'wanted', 'message', 'fix', 'why'].map(key => [key, text]),
    ),
    diff: ` ${text}\n${text}`,
    related: [{ repo: text, file: text, line: 1 }],
    ...fields,
  })

export const repo = (name: string, fields: Partial<RepoOutcome> = {}): RepoOutcome => ({
  name,
  source: `../${name}`,
  commit: 'a'.repeat(40),
  status: 'ok',
  ...fields,
})

export const failedRepo = (name: string, error = 'No such folder.') =>
  repo(name, { status: 'failed', commit: null, error })

const rule = (id: string): Rule => ({
  id,
  severity: 'error',
  summary: `Summary of ${id}.`,
  why: `Reason for ${id}.`,
  fix: `Cure for ${id}.`,
  example: { bad: {}, good: {} },
})

export const audit = (findings: Finding[], fields: Partial<Outcome> = {}): Outcome => ({
  command: 'audit',
  repos: ['api', 'cli', 'web'].map(name => repo(name)),
  findings,
  allowed: [],
  read: {},
  unread: [],
  holdings: () => [],
  rules: [...new Set(findings.map(found => found.rule))].map(rule),
  ...fields,
})

export const check = (findings: Finding[], fields: Partial<Outcome> = {}) =>
  audit(findings, { command: 'check', repos: [repo('api')], ...fields })
