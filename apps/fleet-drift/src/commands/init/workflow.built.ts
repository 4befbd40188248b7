import { readFileSync } from 'node:fs'

export const checkWorkflow: string = readFileSync(
  new URL('../../../../../examples/workflows/check.yml', import.meta.url),
  'utf8',
)
