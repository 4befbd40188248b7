import { readdirSync, readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const LONG = '**/*.long.test.ts'
const REAL = '**/*.real.test.ts'

/** The test files under the current folder that have more to try in a long run. */
function propertyTests(): string[] {
  const filesIn = (folder: string): string[] =>
    readdirSync(folder, { withFileTypes: true }).flatMap(entry => {
      const path = `${folder}/${entry.name}`
      return !entry.isDirectory() ? [path] : entry.name === 'node_modules' ? [] : filesIn(path)
    })
  return ['apps', 'packages']
    .flatMap(filesIn)
    .filter(file => /(?<!\.real)\.test\.ts$/.test(file) && readFileSync(file, 'utf8').includes('fuzzRuns('))
}

function filesToRun(mode: string): object {
  if (mode === 'long')
    return { include: [LONG, ...propertyTests()], env: { FUZZ_SCALE: process.env.FUZZ_SCALE ?? '10' } }
  if (mode === 'real') return { include: [REAL] }
  return { include: ['**/*.test.ts'], exclude: [LONG, REAL, '**/node_modules/**'] }
}

// Each package runs this from its own folder. `--mode long` and `--mode real` are run from the root.
export default defineConfig(({ mode }) => ({
  root: process.cwd(),
  test: {
    ...filesToRun(mode),
    setupFiles: [fileURLToPath(new URL('vitest.setup.ts', import.meta.url))],
    // No test mocks a module, and loading each module once halves the time of the quick ones.
    isolate: false,
    maxWorkers: '100%',
    // These only end a hung test. Speed is the benchmark's business.
    testTimeout: mode === 'long' ? 3_600_000 : 180_000,
    hookTimeout: 180_000,
  },
}))
