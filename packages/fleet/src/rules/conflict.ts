import type { Rule } from '@fleet-drift/core'

const using = (commit: string): string => `jobs:\n  test:\n    steps:\n      - uses: acme/setup@${commit} # v2.0.0\n`
const [RIGHT, WRONG] = ['51b7f2abdade71cd9bb0e7a373ef2610ec6f9daf', '04f42ceca40f73e2978b50e93806c2a18c1281fc']

export const conflict: Rule = {
  id: 'fleet/conflict',
  severity: 'error',
  summary: 'The values that the fleet holds for a subject can be put in order.',
  why: 'One version with two commits or two digests means a slip or a tampered release. Commits that have diverged, and copies that each replaced the other, have no latest. It is a warning where the history of commits is only out of reach.',
  fix: 'Find out which value is right, and correct the other by hand, or name the winner with `from` or `pin`. Sync never settles a conflict.',
  example: {
    bad: { 'api/.github/workflows/ci.yml': using(RIGHT), 'web/.github/workflows/ci.yml': using(WRONG) },
    good: { 'web/.github/workflows/ci.yml': using(RIGHT) },
  },
}
