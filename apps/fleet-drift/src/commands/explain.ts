import { selectsRule, toJson, unknownRule, UserError } from '@fleet-drift/core'
import { renderRule, renderRuleList } from '@fleet-drift/report'
import { ruleSet, selectedRules } from '../rules.ts'
import { renderOptions } from '../terminal/publish.ts'
import { print } from '../terminal/streams.ts'
import { formatOf, type Command } from './command.ts'

export const command: Command = {
  argument: ['[rule]', 'a rule, or a group such as cascade; default: list them all'],
  summary: 'Say why a rule exists and how to fix it, or list the rules.',
  flags: [],
  examples: [
    ['explain fleet/behind', 'one rule, with a bad and a good example'],
    ['explain', 'every rule, in a line'],
  ],
  async run([selector], flags) {
    const format = formatOf(flags, ['text', 'json'])
    const rules =
      selector === undefined ? selectedRules(flags.only) : ruleSet.all.filter(({ id }) => selectsRule(selector, id))
    if (rules.length === 0) throw new UserError(`The argument ${unknownRule(selector!, ruleSet.all)}`)
    const options = renderOptions(flags)
    if (format === 'json') print(toJson({ schemaVersion: 1, rules }), flags.output)
    else print(rules.length === 1 ? renderRule(rules[0]!, options) : renderRuleList(rules, options), flags.output)
    return 0
  },
}
