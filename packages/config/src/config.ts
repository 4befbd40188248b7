import { isDeepStrictEqual } from 'node:util'
import { selectsRule, type AllowEntry, type Level, type Settings, type Threshold } from '@fleet-drift/core'
import type { ConfigFile } from './schema.ts'

export type FleetConfig = NonNullable<ConfigFile['fleet']>

/** A config that has been validated. Plain data. */
export interface Config extends Settings {
  rules?: Record<string, Level>
  failOn?: Threshold
  allow?: AllowEntry[]
  fleet?: FleetConfig
}

/** The config's word on a rule: under its id, else under the last group or pattern that selects it. */
export function levelOf(id: string, ...configs: (Config['rules'] | undefined)[]): Level | undefined {
  for (const rules of configs) {
    const level = rules && (rules[id] ?? Object.entries(rules).findLast(([selector]) => selectsRule(selector, id))?.[1])
    if (level) return level
  }
  return undefined
}

/** Whether two configs say the same on the same lines, wherever their files lie. */
export function isSameConfig(a: Config, b: Config): boolean {
  const dataOf = (config: Config): unknown =>
    JSON.parse(
      JSON.stringify(config, (key, value) => (key === 'origin' && value?.file ? { ...value, file: undefined } : value)),
    )
  return isDeepStrictEqual(dataOf(a), dataOf(b))
}
