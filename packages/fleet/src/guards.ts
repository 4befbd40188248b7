// The guards whose reasons the fleet's judge and its planner give themselves.
import type { Guard } from '@fleet-drift/core'
import { fleetOf, workflowWith } from '@fleet-drift/pins'

const sharing = (entry: string): Record<string, string> => ({ 'fleet-drift.yaml': `fleet:\n  ${entry}\n` })

export const advisoryWinner: Guard = {
  code: 'advisory-winner',
  summary:
    'Only an advisory pin of another repo is ahead. One job on a newer version is no reason to move what a repo declares.',
  verdict: 'never',
  softens: 'always',
  hint: 'To follow it anyway, give the subject a policy with `severity` or `pin`.',
  example: fleetOf({
    api: workflowWith('{ uses: actions/setup-go@v6, with: { go-version: 1.25.0 } }'),
    web: { '.go-version': '1.24.1\n' },
  }),
}

export const loneEdit: Guard = {
  code: 'lone-edit',
  summary:
    'With no `from`, history decides which version of shared content wins. Here only one repo has the latest version, while several agree on an older one, so the edit may be meant for that repo alone.',
  verdict: 'review',
  example: {
    ...fleetOf({
      '.config': sharing('files: [{ paths: [pre-push] }]'),
      api: { 'pre-push': 'make check deploy\n' },
      cli: { 'pre-push': 'make check\n' },
      docs: { 'pre-push': 'make check\n' },
      web: { 'pre-push': 'make check\n' },
    }),
    earlier: { 'api/pre-push': 'make check\n' },
  },
}

export const cannotCopy: Guard = {
  code: 'cannot-copy',
  summary:
    'Shared content cannot be written here: its text is not in the targets file, a folder is in the way, another file differs from it only in case, it is a link that leaves the repo, or it would lower a pin that cannot be kept.',
  verdict: 'never',
  example: fleetOf({
    '.config': sharing('files: [{ paths: [hooks], from: api }]'),
    api: { hooks: 'make check\n' },
    web: { 'hooks/pre-push': 'make check\n' },
  }),
}

export const newError: Guard = {
  code: 'new-error',
  summary:
    'Every change is tried by checking the repo with it. This one would give the repo an error that it does not have now.',
  verdict: 'never',
  example: fleetOf({
    '.config': sharing("policies: [{ subject: 'tool:go', pin: 1.22.0 }]"),
    api: { '.go-version': '1.22.0\n' },
    web: { '.go-version': '1.24.1\n', 'go.mod': 'go 1.23\n' },
  }),
}

export const noEffect: Guard = {
  code: 'no-effect',
  summary: 'The change was tried, and the finding that it should end was still there afterwards.',
  verdict: 'never',
  example: fleetOf({
    '.config': sharing("blocks: [{ file: NOTES.md, begin: '<!-- a -->', end: '<!-- /a -->', from: api }]"),
    api: { 'NOTES.md': '<!-- a -->\nSign commits.\n<!-- /a -->\n' },
    web: { 'NOTES.md': '```\n' },
  }),
}

export const newWarning: Guard = {
  code: 'new-warning',
  summary:
    'With this change, two places that agree today would differ, or the repo would get another warning of its own. A side folder or a generated file that stays behind does not count.',
  verdict: 'review',
  example: fleetOf({
    api: { '.pre-commit-config.yaml': 'repos: [{ repo: https://git.example/acme/tidy, rev: v1.2.0 }]\n' },
    web: {
      '.pre-commit-config.yaml': 'repos: [{ repo: https://git.example/acme/tidy, rev: v1.1.0 }]\n',
      'uv.lock': '[[package]]\nname = "tidy"\nversion = "1.1.0"\n',
    },
  }),
}
