import { createRequire } from 'node:module'

const { main } = createRequire(__filename)('./main.cjs') as typeof import('./index.ts')
void main(process.argv.slice(2))
