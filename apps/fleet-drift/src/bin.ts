import { tuneForShortRun } from './tuning.ts'

tuneForShortRun(require)
const { main } = require('./chunks/cli.cjs') as typeof import('./cli.ts')
void main(process.argv.slice(2))
