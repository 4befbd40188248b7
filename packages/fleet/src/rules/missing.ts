import type { Rule } from '@fleet-drift/core'

const HOOK = 'make check\n'

export const missing: Rule = {
  id: 'fleet/missing',
  severity: 'error',
  summary: 'Every repo has the files, blocks and scripts that the config makes canonical.',
  why: 'A repo that never got a shared hook or script looks healthy, because nothing in it is out of date.',
  fix: 'Run `fleet-drift sync`, which adds it with its mode. If the repo has no use for it, add an `allow` entry.',
  example: {
    bad: {
      '.config/fleet-drift.yaml': 'fleet:\n  files: [{ paths: [hooks/**], from: starter }]\n',
      'starter/hooks/pre-push': HOOK,
      'web/README.md': '# web\n',
    },
    good: { 'web/hooks/pre-push': HOOK },
  },
}
