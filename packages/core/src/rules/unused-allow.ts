import type { AllowEntry } from '../allow.ts'
import type { Draft } from '../finding.ts'
import type { Rule } from '../rule.ts'

export const unusedAllow: Rule = {
  id: 'config/unused-allow',
  severity: 'warning',
  summary: 'Every `allow` entry is in date, and excuses a finding.',
  why: 'An entry that outlives its cause will hide the next real finding in that place.',
  fix: 'Delete the entry. If it has expired and its reason still holds, move `until`.',
  example: {
    bad: {
      '.config/fleet-drift.yaml':
        'allow:\n  - { rule: version/tool-mismatch, reason: The old runner needs Node 20. }\n',
    },
    good: { '.config/fleet-drift.yaml': 'allow: []\n' },
  },
}

export function unusedAllowFinding(entry: AllowEntry, expired: boolean): Draft {
  const { file, line } = entry.origin
  return {
    file,
    line,
    subject: `allow:${[entry.rule, entry.repo, entry.subject, entry.file].filter(Boolean).join(' ') || '*'}`,
    isCosmetic: expired ? undefined : true,
    saw: expired ? `expired on ${entry.until}` : 'matches nothing',
    wanted: 'an entry that is in use',
    message: `The allow entry at ${file}:${line} ${expired ? `expired on ${entry.until}` : 'matches no finding'}. Its reason was: ${entry.reason}`,
    fix: expired ? 'Delete the entry, or move `until` to a later day.' : 'Delete the entry.',
  }
}
