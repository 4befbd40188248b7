import { loaderFor } from './launcher.ts'
import { tuneForShortRun } from './tuning.ts'

tuneForShortRun(require)
const { main } = loaderFor(__dirname, require)('./cli.cjs') as typeof import('./cli.ts')
void main(process.argv.slice(2))
