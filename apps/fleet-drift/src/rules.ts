import {
  groupOf,
  isSelected,
  selectsRule,
  unknownRule,
  UserError,
  type RepoRule,
  type Rule,
  type RuleSet,
} from '@fleet-drift/core'
import { GROUPS } from './rule-groups.ts'
import { RULES } from './rules.built.ts'

/** The product's rules. */
export const ruleSet: RuleSet = {
  all: RULES,
  async load(only) {
    const names = new Set(selectedRules(only).map(({ id }) => groupOf(id)))
    names.delete('fleet')
    const groups = await Promise.all([...names].map(name => GROUPS.get(name)!()))
    return groups
      .flatMap(({ rules }) => rules)
      .filter((rule): rule is RepoRule => 'check' in rule && isSelected(rule.id, only))
  },
}

/** The rules that `--only` leaves. It filters neither `input/*` nor `config/*`. */
export function selectedRules(only: readonly string[] | undefined, flag: string = '--only'): Rule[] {
  for (const selector of only ?? []) {
    if (!RULES.some(({ id }) => selectsRule(selector, id)))
      throw new UserError(`${flag} ${unknownRule(selector, RULES)}`)
  }
  return RULES.filter(({ id }) => isSelected(id, only && [...only, 'input', 'config']))
}
