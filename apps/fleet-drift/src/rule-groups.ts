import { unreadable, unusedAllow, type Rule } from '@fleet-drift/core'

/** Each group's code is loaded only when one of its rules is about to run. */
export const GROUPS = new Map<string, () => Promise<{ rules: Rule[] }>>([
  ['version', () => import('@fleet-drift/version-consistency')],
  ['lock-step', () => import('@fleet-drift/lock-step-header')],
  ['cascade', () => import('@fleet-drift/cascade-completeness')],
  ['convention', () => import('@fleet-drift/conventions')],
  ['fleet', () => import('@fleet-drift/fleet')],
  ['input', async () => ({ rules: [unreadable] })],
  ['config', async () => ({ rules: [unusedAllow] })],
])
