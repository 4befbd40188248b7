import { nearest, selectsRule, toJson, unknownRule, UserError, type Guard, type Rule } from '@fleet-drift/core'
import { renderGuard, renderGuardList, renderRule, renderRuleList } from '@fleet-drift/report'
import { GUARDS } from '../guards.built.ts'
import { ruleSet, selectedRules } from '../rules.ts'
import { renderOptions } from '../terminal/publish.ts'
import { print } from '../terminal/streams.ts'
import { formatOf, type Command } from './command.ts'

export const command: Command = {
  argument: [
    '[name]',
    "a rule, a group such as cascade, a reason's code, or guards for all the codes; default: list the rules",
  ],
  summary: 'Say why a rule exists and how to fix it, or what the code of a reason means.',
  flags: [],
  examples: [
    ['explain fleet/behind', 'one rule, with a bad and a good example'],
    ['explain migration', 'the guard that gave a reason with this code'],
    ['explain', 'every rule, in a line'],
  ],
  async run([name], flags) {
    const format = formatOf(flags, ['text', 'json'])
    const rules = name === undefined ? selectedRules(flags.only) : ruleSet.all.filter(({ id }) => selectsRule(name, id))
    const guards = GUARDS.filter(({ code }) => name === 'guards' || name === code)
    if (rules.length + guards.length === 0) throw unknownName(name!)
    const json = guards.length > 0 ? { schemaVersion: 1, rules, guards } : { schemaVersion: 1, rules }
    print(format === 'json' ? toJson(json) : asText(rules, guards, renderOptions(flags)), flags.output)
    return 0
  },
}

function asText(rules: readonly Rule[], guards: readonly Guard[], options: { colour: boolean }): string {
  if (guards.length > 0)
    return guards.length === 1 ? renderGuard(guards[0]!, options) : renderGuardList(guards, options)
  return rules.length === 1 ? renderRule(rules[0]!, options) : renderRuleList(rules, options)
}

function unknownName(name: string): UserError {
  const isEndOfRule = ruleSet.all.some(({ id }) => id.endsWith(`/${name}`))
  const code = isEndOfRule
    ? undefined
    : nearest(
        name,
        GUARDS.map(guard => guard.code),
      )
  if (code === undefined) return new UserError(`The argument ${unknownRule(name, ruleSet.all)}`)
  return new UserError(`The argument names "${name}", which is no rule and no reason's code. Write "${code}".`)
}
