import { toJsonSchema } from '@valibot/to-json-schema'
import { configSchema } from './schema.ts'

/** For editors. The checks that JSON Schema cannot state, such as a valid regular expression, are left out. */
export function jsonSchema(): object {
  return { title: 'fleet-drift config', ...toJsonSchema(configSchema, { typeMode: 'input', errorMode: 'ignore' }) }
}
