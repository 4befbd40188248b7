// The product's build runs this module and bundles only what it exports, so esbuild is not needed at run time.
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'

function bundle(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [fileURLToPath(new URL(entry, import.meta.url))],
    bundle: true,
    minify: true,
    write: false,
    target: ['chrome123', 'firefox121', 'safari17.5'],
  })
  return outputFiles[0]!.text
}

export const script: string = bundle('./page/main.ts')
export const style: string = bundle('./styles/index.css')
