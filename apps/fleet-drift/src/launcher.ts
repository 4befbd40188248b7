// Loads the bundle's chunks with the bytecode that the build saved, which spares V8 their parsing on every run.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Script } from 'node:vm'

/** V8 does not notice bytecode from another platform, so each runtime has a folder of its own. */
export function bytecodeFileOf(chunk: string): string {
  return (
    chunk.replace(/chunks(?=[/\\][^/\\]*$)/, `bytecode-${process.version}-${process.platform}-${process.arch}`) + '.bin'
  )
}

/** The bytecode ships with the code, and never lies in the cache: it is as trusted as the code is. */
export function compile(chunk: string): Script {
  const source = `(function (module, require) {${readFileSync(chunk, 'utf8')}\n})`
  return new Script(source, { filename: chunk, cachedData: contentOf(bytecodeFileOf(chunk)) })
}

/** A `require` for the chunks, which all lie in one folder and need nothing else but Node's own modules. */
export function loaderFor(folder: string, loadBuiltin: (name: string) => unknown): (name: string) => unknown {
  const modules = new Map<string, { exports: unknown }>()
  const load = (name: string): unknown => {
    if (!name.startsWith('./')) return loadBuiltin(name)
    if (!modules.has(name)) {
      modules.set(name, { exports: {} })
      compile(join(folder, name)).runInThisContext()(modules.get(name), load)
    }
    return modules.get(name)!.exports
  }
  return load
}

function contentOf(file: string): Buffer | undefined {
  try {
    return readFileSync(file)
  } catch {
    return undefined
  }
}
