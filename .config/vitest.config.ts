import { fileURLToPath } from 'node:url'
import { defineConfig } from 'vitest/config'

const root = fileURLToPath(new URL('..', import.meta.url))

export default defineConfig({
  root,
  resolve: { alias: { '#test': `${root}test/support` } },
  test: {
    include: ['{apps,packages,scripts,test}/**/*.test.ts'],
    setupFiles: ['test/support/setup.ts'],
    // These only end a hung test. Speed is the benchmark's business.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
})
