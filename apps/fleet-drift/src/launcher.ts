// Loads the bundle's chunks with the bytecode that the build saved, which spares V8 their parsing on every run.
import { existsSync, openSync, readFileSync, readSync } from 'node:fs'
import { join } from 'node:path'
import { Script } from 'node:vm'

/**
 * One file holds every chunk's source and bytecode, so that a chunk costs one read. It ships with the code and never
 * lies in the cache: it is as trusted as the code is. V8 does not notice bytecode from another platform, so the name
 * says which runtime it is for.
 */
export const PACK_FILE = `bytecode-${process.version}-${process.platform}-${process.arch}.bin`

/** The pack opens with this as JSON, padded to `INDEX_BYTES`. Each chunk's bytecode is followed by its source. */
export type PackIndex = Record<string, [offset: number, bytecodeLength: number, sourceLength: number]>
export const INDEX_BYTES = 8192

export function compile(filename: string, source: string, cachedData?: Buffer): Script {
  return new Script(`(function (module, require) {${source}\n})`, { filename, cachedData })
}

/** A `require` for the chunks, which all lie in one folder and need nothing else but Node's own modules. */
export function loaderFor(dist: string, loadBuiltin: (name: string) => unknown): (name: string) => unknown {
  const scriptOf = existsSync(join(dist, PACK_FILE)) ? fromPack(dist) : fromSource(dist)
  const modules = new Map<string, object>()
  const load = (name: string): unknown => {
    if (!name.startsWith('./')) return loadBuiltin(name)
    if (!modules.has(name)) {
      const module = { exports: {} }
      scriptOf(name.slice(2)).runInThisContext()(module, load)
      modules.set(name, module.exports)
    }
    return modules.get(name)
  }
  return load
}

function fromSource(dist: string): (name: string) => Script {
  return name => compile(`${dist}/chunks/${name}`, readFileSync(`${dist}/chunks/${name}`, 'utf8'))
}

function fromPack(dist: string): (name: string) => Script {
  const pack = openSync(join(dist, PACK_FILE), 'r')
  const read = (offset: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafeSlow(length)
    readSync(pack, bytes, 0, length, offset)
    return bytes
  }
  const index: PackIndex = JSON.parse(read(0, INDEX_BYTES).toString())
  return name => {
    const [offset, bytecodeLength, sourceLength] = index[name]!
    const bytes = read(offset, bytecodeLength + sourceLength)
    return compile(`${dist}/chunks/${name}`, bytes.toString('utf8', bytecodeLength), bytes.subarray(0, bytecodeLength))
  }
}
