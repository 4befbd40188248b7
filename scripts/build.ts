// Builds dist/: the command, its chunks, the API with its types, the config's JSON Schema, and the licence notices.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build, transform, type Plugin } from 'esbuild'
import { jsonSchema } from '../packages/config/src/json-schema.ts'
import { noticesFor } from './notices.ts'

const APP = 'apps/fleet-drift/src'
const BUILD_ID = 'build-id-to-be-filled-in'

/** A `.built.ts` module runs now, and only the values that it exports are bundled. */
const runAtBuildTime: Plugin = {
  name: 'run-at-build-time',
  setup(bundler) {
    bundler.onLoad({ filter: /\.built\.ts$/ }, async ({ path }) => ({
      contents: JSON.stringify({ ...(await import(pathToFileURL(path).href)) }),
      loader: 'json',
    }))
  },
}

const SHARED = { bundle: true, platform: 'node', target: 'node20.19', logLevel: 'warning', write: false } as const

async function writeBin(): Promise<void> {
  const { outputFiles } = await build({
    ...SHARED,
    entryPoints: [`${APP}/bin.ts`],
    format: 'cjs',
    external: ['./chunks/*'],
  })
  writeFileSync('dist/bin.cjs', `#!/usr/bin/env node\n${outputFiles[0]!.text}`, { mode: 0o755 })
}

/**
 * Each dynamic import starts a chunk, so that a run loads only the code that it uses. esbuild splits only ES modules,
 * and Node loads CommonJS faster, so each chunk is converted afterwards.
 */
async function writeChunks(): Promise<void> {
  const { outputFiles, metafile } = await build({
    ...SHARED,
    metafile: true,
    entryPoints: [`${APP}/cli.ts`, `${APP}/api.ts`],
    format: 'esm',
    splitting: true,
    outdir: 'dist/chunks',
    outExtension: { '.js': '.cjs' },
    // Some libraries' CommonJS builds cannot be bundled, and none can be shaken.
    mainFields: ['module', 'main'],
    define: { 'process.env.FLEET_DRIFT_BUILD': `"${BUILD_ID}"` },
    plugins: [runAtBuildTime],
  })
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs))
  writeFileSync('dist/THIRD-PARTY-NOTICES.txt', noticesFor(bundled))
  const id = outputFiles.reduce((hash, { contents }) => hash.update(contents), createHash('sha256')).digest('hex')
  for (const { path, text } of outputFiles) {
    const { code } = await transform(text, {
      format: 'cjs',
      minifyWhitespace: true,
      minifySyntax: true,
      supported: { 'dynamic-import': false },
    })
    writeFileSync(path, code.replace(BUILD_ID, id))
  }
}

/** The API's types are two files that import nothing else. */
function writeTypes(): void {
  const scratch = mkdtempSync(join(tmpdir(), 'fleet-drift-types-'))
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')
  const sources = [`${APP}/api.ts`, 'packages/core/src/contract.ts']
  const flags =
    '--ignoreConfig --declaration --emitDeclarationOnly --noCheck --noResolve --target es2023 --rootDir .'.split(' ')
  execFileSync(process.execPath, [tsc, ...flags, '--outDir', scratch, ...sources], { stdio: 'inherit' })
  const [api, contract] = sources.map(source => readFileSync(join(scratch, source.replace(/ts$/, 'd.ts')), 'utf8'))
  writeFileSync('dist/api.d.ts', api!.replaceAll('@fleet-drift/core/contract', './contract.js'))
  writeFileSync('dist/contract.d.ts', contract!)
  rmSync(scratch, { recursive: true })
}

rmSync('dist', { recursive: true, force: true })
mkdirSync('dist/chunks', { recursive: true })
await writeChunks()
await writeBin()
writeFileSync('dist/api.js', "import api from './chunks/api.cjs'\n\nexport const { audit, check } = api\n")
writeFileSync('dist/schema.json', `${JSON.stringify(jsonSchema(), null, 2)}\n`)
if (!process.argv.includes('--no-types')) writeTypes()
