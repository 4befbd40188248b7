// Bundled and run by the build, in a plain Node process: V8 accepts bytecode only under the flags that it was made with.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { compile, INDEX_BYTES, PACK_FILE, type PackIndex } from '../apps/fleet-drift/src/launcher.ts'
import { tuneForShortRun } from '../apps/fleet-drift/src/tuning.ts'

tuneForShortRun(require)
// V8 compiles a function when it is first called, and saves only what it has compiled.
setFlagsFromString('--no-lazy')
const chunks = readdirSync('dist/chunks').map(name => {
  const source = readFileSync(`dist/chunks/${name}`)
  return { name, source, script: compile(name, source.toString()) }
})
setFlagsFromString('--lazy')

const index: PackIndex = {}
let offset = INDEX_BYTES
const parts = chunks.flatMap(({ name, source, script }) => {
  const bytecode = script.createCachedData()
  index[name] = [offset, bytecode.length, source.length]
  offset += bytecode.length + source.length
  return [bytecode, source]
})
const head = Buffer.from(JSON.stringify(index).padEnd(INDEX_BYTES))
if (head.length > INDEX_BYTES) throw new Error(`The index of the chunks is ${head.length} bytes. Raise INDEX_BYTES.`)
writeFileSync(`dist/${PACK_FILE}`, Buffer.concat([head, ...parts]))
