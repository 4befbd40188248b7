// Writes the generated parts of docs/. Given a folder, it writes there instead.
import { readFileSync, writeFileSync } from 'node:fs'
import { formatsPage } from './formats.ts'
import { guardsPage } from './guards.ts'
import { rulesPage } from './rules.ts'

const folder = process.argv[2] ?? 'docs'
writeFileSync(`${folder}/rules.md`, rulesPage())
writeFileSync(`${folder}/guards.md`, guardsPage())
writeFileSync(`${folder}/formats.md`, formatsPage(readFileSync('docs/formats.md', 'utf8')))
