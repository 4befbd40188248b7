// Bundled and run by the build, in a plain Node process: V8 accepts bytecode only under the flags that it was made with.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { bytecodeFileOf, compile } from '../apps/fleet-drift/src/launcher.ts'

const chunks = readdirSync('dist/chunks').map(name => resolve('dist/chunks', name))
// V8 compiles a function when it is first called, and saves only what it has compiled.
setFlagsFromString('--no-lazy')
const scripts = chunks.map(compile)
setFlagsFromString('--lazy')
mkdirSync(dirname(bytecodeFileOf(chunks[0]!)))
scripts.forEach((script, index) => writeFileSync(bytecodeFileOf(chunks[index]!), script.createCachedData()))
