import type { Rule } from '@fleet-drift/core'

const guide = (rule: string): string => `<!-- BEGIN FLEET-CANONICAL -->\n${rule}\n<!-- END FLEET-CANONICAL -->\n`

export const forked: Rule = {
  id: 'fleet/forked',
  severity: 'error',
  summary: 'Canonical content is edited at its source, not in a copy.',
  why: 'An edit in one copy helps no other repo, and stops that copy from taking updates: sync never overwrites it.',
  fix: 'Lift the change to the source, and let sync carry it to every repo; or drop it. The finding shows the diff.',
  example: {
    bad: {
      'api/AGENTS.md': guide('Sign commits.'),
      'cli/AGENTS.md': guide('Sign commits.'),
      'web/AGENTS.md': guide('Sign commits and tags.'),
    },
    good: { 'web/AGENTS.md': guide('Sign commits.') },
  },
}
