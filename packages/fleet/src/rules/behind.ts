import type { Rule } from '@fleet-drift/core'

export const behind: Rule = {
  id: 'fleet/behind',
  severity: 'error',
  summary: 'A pin or a copy of canonical content does not trail the value that wins in the fleet.',
  why: 'A fix that reached one repo and not the others is a fault that the team has already paid to find. Dependencies, engines and images get a warning, because they move at each repo’s own pace.',
  fix: 'Run `fleet-drift sync`, which moves the pin with all that belongs to it. To hold a repo back, add a policy or an `allow` entry.',
  example: {
    bad: { 'api/.node-version': '22.3.0\n', 'web/.nvmrc': 'v20.11.0\n' },
    good: { 'web/.nvmrc': 'v22.3.0\n' },
  },
}
