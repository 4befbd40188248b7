import { nearest, selectsRule, UserError, type RepoRule, type Rule } from '@fleet-drift/core'
import { GROUPS } from './rule-groups.ts'
import { RULES } from './rules.built.ts'

export function allRules(): Rule[] {
  return RULES
}

/** The rules that `--only` leaves. It filters neither `input/*` nor `config/*`. */
export function selectedRules(only: readonly string[] | undefined): Rule[] {
  for (const selector of only ?? []) {
    if (!RULES.some(({ id }) => selectsRule(selector, id))) throw new UserError(`--only ${unknownRule(selector)}`)
  }
  return RULES.filter(({ id }) => isSelected(id, only && [...only, 'input', 'config']))
}

export function isSelected(id: string, only: readonly string[] | undefined): boolean {
  return !only || only.some(selector => selectsRule(selector, id))
}

/** Loads the code of the selected rules that judge one repo. */
export async function repoRules(only: readonly string[] | undefined): Promise<RepoRule[]> {
  const names = new Set(selectedRules(only).map(({ id }) => id.split('/')[0]!))
  names.delete('fleet')
  const groups = await Promise.all([...names].map(name => GROUPS.get(name)!()))
  return groups
    .flatMap(({ rules }) => rules)
    .filter((rule): rule is RepoRule => 'check' in rule && isSelected(rule.id, only))
}

/** The rest of a sentence about a selector that selects nothing. */
export function unknownRule(selector: string): string {
  const ids = RULES.map(({ id }) => id)
  const guess = ids.find(id => id.endsWith(`/${selector}`)) ?? nearest(selector, [...ids, ...GROUPS.keys()])
  return `names "${selector}", which is no rule or group. ${guess ? `Write "${guess}".` : 'Run `fleet-drift explain` for the list.'}`
}
