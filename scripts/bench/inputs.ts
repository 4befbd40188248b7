// Generates repos with a known amount of drift.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

type Files = Record<string, string>

const DEPENDENCIES_PER_PACKAGE = 20
const LIBRARIES = 120
const CHECKOUT = 'actions/checkout@08c6903cd8c0fde910a37f88322edcfb5dd907a8 # v5.0.0'

const json = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`

function workflow(name: string): string {
  const steps = ['lint', 'build', 'test'].map(task => `      - name: ${task} ${name}\n        run: pnpm run ${task}\n`)
  return `name: ${name}\non: [push, pull_request]\njobs:\n  main:\n    runs-on: ubuntu-latest\n    steps:\n      - uses: ${CHECKOUT}\n${steps.join('')}`
}

/** A workspace in which every manifest is its own blob. `isStale` says which members trail on one dependency. */
function workspace(name: string, packages: number, pnpm: string, isStale: (index: number) => boolean): Files {
  const files: Files = {
    'package.json': json({
      name,
      version: '1.0.0',
      private: true,
      packageManager: `pnpm@${pnpm}`,
      devDependencies: { shared: '^2.0.0' },
    }),
    'pnpm-workspace.yaml': 'packages:\n  - packages/*\n',
    '.node-version': '22.14.0\n',
    '.github/workflows/ci.yml': workflow('ci'),
    '.github/workflows/release.yml': workflow(name),
  }
  for (let index = 0; index < packages; index++) {
    const libraries = Array.from({ length: DEPENDENCIES_PER_PACKAGE - 1 }, (_, n) => (index * 7 + n) % LIBRARIES)
    const dependencies = Object.fromEntries(libraries.map(n => [`library-${n}`, `^${1 + (n % 9)}.${n % 4}.0`]))
    files[`packages/p${index}/package.json`] = json({
      name: `@${name}/p${index}`,
      version: '1.0.0',
      scripts: { build: 'tsc', test: 'vitest run' },
      dependencies: { ...dependencies, shared: isStale(index) ? '^1.0.0' : '^2.0.0' },
    })
    files[`packages/p${index}/src/index.ts`] = `export const name = '${name}/p${index}'\n`
  }
  return files
}

/** One member in ten, and one repo in ten, has one error. */
export function plantedIn(count: number): number {
  return Math.ceil(count / 10)
}

/** A checkout with this many members. It is kept if it is there already. */
export function monorepo(root: string, packages: number): string {
  const folder = join(root, `monorepo-${packages}`)
  if (existsSync(join(folder, '.git/index'))) return folder
  for (const [file, text] of Object.entries(workspace('mono', packages, '10.4.1', index => index % 10 === 0))) {
    mkdirSync(dirname(join(folder, file)), { recursive: true })
    writeFileSync(join(folder, file), text)
  }
  for (const args of [
    ['init', '-q'],
    ['add', '-A'],
  ])
    execFileSync('git', args, { cwd: folder })
  return folder
}

/** Bare repos with 8 packages and 2 workflows each, one of them its own. Gives their paths from `root`. */
export function fleet(root: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => {
    const path = `fleet/r${index}.git`
    const folder = join(root, path)
    if (existsSync(join(folder, 'refs/heads/main'))) return path
    for (const name of ['objects', 'refs']) mkdirSync(join(folder, name), { recursive: true })
    writeFileSync(join(folder, 'HEAD'), 'ref: refs/heads/main\n')
    writeFileSync(
      join(folder, 'config'),
      '[core]\nbare = true\n[uploadpack]\nallowFilter = true\n[fastimport]\nunpackLimit = 0\n',
    )
    const files = workspace(`r${index}`, 8, index % 10 === 0 ? '10.1.0' : '10.4.1', () => false)
    const entries = Object.entries(files).map(
      ([file, text]) => `M 100644 inline ${file}\ndata ${text.length}\n${text}\n`,
    )
    const input = `commit refs/heads/main\ncommitter Bench <bench@example.com> 0 +0000\ndata 0\n${entries.join('')}`
    execFileSync('git', [`--git-dir=${folder}`, 'fast-import', '--quiet'], { input })
    return path
  })
}

/** The source file that a run edits: the middle one of a checkout's. */
export function sourceFileOf(folder: string): string | undefined {
  const files = execFileSync('git', ['ls-files', '-z'], { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 28 }).split(
    '\0',
  )
  const sources = files.filter(
    file => /\/src\/.*\.[cm]?tsx?$/.test(file) && !/test|fixture|template|example/.test(file),
  )
  return sources.length > 0 ? join(folder, sources[sources.length >> 1]!) : undefined
}
