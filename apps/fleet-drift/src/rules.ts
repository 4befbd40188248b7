import { nearest, selectsRule, unreadable, unusedAllow, UserError, type RepoRule, type Rule } from '@fleet-drift/core'

/** Each group's code is loaded only when one of its rules may run. */
const GROUPS = new Map<string, () => Promise<{ rules: Rule[] }>>([
  ['version', () => import('@fleet-drift/version-consistency')],
  ['lock-step', () => import('@fleet-drift/lock-step-header')],
  ['cascade', () => import('@fleet-drift/cascade-completeness')],
  ['convention', () => import('@fleet-drift/conventions')],
  ['fleet', () => import('@fleet-drift/fleet')],
  ['input', async () => ({ rules: [unreadable] })],
  ['config', async () => ({ rules: [unusedAllow] })],
])

export async function allRules(): Promise<Rule[]> {
  return rulesOf([...GROUPS.keys()])
}

/** The rules that `--only` leaves. It filters neither `input/*` nor `config/*`. */
export async function selectedRules(only: readonly string[] | undefined): Promise<Rule[]> {
  if (!only) return allRules()
  const selectors = [...only, 'input', 'config']
  const rules = await rulesOf(
    [...GROUPS.keys()].filter(group => selectors.some(selector => selectsRule(selector.split('/')[0]!, group))),
  )
  for (const selector of only) {
    if (!rules.some(({ id }) => selectsRule(selector, id))) throw new UserError(`--only ${await unknownRule(selector)}`)
  }
  return rules.filter(({ id }) => selectors.some(selector => selectsRule(selector, id)))
}

export function isSelected(id: string, only: readonly string[] | undefined): boolean {
  return !only || only.some(selector => selectsRule(selector, id))
}

export function isRepoRule(rule: Rule): rule is RepoRule {
  return 'check' in rule
}

/** The rest of a sentence about a selector that selects nothing. */
export async function unknownRule(selector: string): Promise<string> {
  const ids = (await allRules()).map(({ id }) => id)
  const guess = ids.find(id => id.endsWith(`/${selector}`)) ?? nearest(selector, [...ids, ...GROUPS.keys()])
  return `names "${selector}", which is no rule or group. ${guess ? `Write "${guess}".` : 'Run `fleet-drift explain` for the list.'}`
}

async function rulesOf(groups: string[]): Promise<Rule[]> {
  return (await Promise.all(groups.map(group => GROUPS.get(group)!()))).flatMap(({ rules }) => rules)
}
