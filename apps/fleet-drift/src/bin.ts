import { join } from 'node:path'
import { loaderFor } from './launcher.ts'

const { main } = loaderFor(join(__dirname, 'chunks'), require)('./cli.cjs') as typeof import('./cli.ts')
void main(process.argv.slice(2))
