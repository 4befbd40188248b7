// `pnpm run bench`: times the built command against its yardsticks. docs/performance.md has the method.
import { mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { basename, dirname, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import type { FindingsReport } from '../../packages/core/src/contract.ts'
import { parseSpec } from '../../packages/snapshot/src/spec.ts'
import { fleet, monorepo, plantedIn, sourceFileOf } from './inputs.ts'
import { measure, run, runOnce, type Timing, type Trial } from './measure.ts'

const { values: options, positionals: realRepos } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: 'check,real,packages,fleet,large,remote' },
    fleet: { type: 'string' },
    bin: { type: 'string', default: 'dist/bin.cjs' },
    syncpack: { type: 'string' },
    runs: { type: 'string', default: '21' },
    inputs: { type: 'string', default: join(tmpdir(), 'fleet-drift-bench') },
  },
})
const root = resolve(options.inputs)
const rounds = Number(options.runs)
const fleetRounds = Math.min(rounds, 3)
// It is test code, which the type checker does not follow.
const LOCAL_GITHUB: string = '../../packages/github/test/local-github.ts'
interface Hub {
  env: Record<string, string>
  add(fullName: string, gitDir: string): void
  count(kind: 'api' | 'fetch'): number
  close(): Promise<void>
}
const GIT_ALONE = `git --git-dir="$0" ls-tree -r --object-only "$1" | git --git-dir="$0" cat-file --batch > /dev/null`

/** @param errors How many errors were planted. For a real repo, every run must print what the first did. */
function product(args: string[], cwd: string, cache: 'empty' | 'warm', errors?: number): Trial {
  const folder = join(root, `cache-${cache}`)
  let first: string | undefined
  return {
    command: [process.execPath, resolve(options.bin), ...args, '--json'],
    cwd,
    env: { FLEET_DRIFT_CACHE: folder },
    prepare: cache === 'empty' ? () => rmSync(folder, { recursive: true, force: true }) : undefined,
    verify(output, status) {
      const found =
        status === 2
          ? -1
          : (JSON.parse(output) as FindingsReport).findings.filter(({ severity }) => severity === 'error').length
      if (found !== (errors ?? Math.max(found, 0)) || output !== (first ??= output)) {
        throw new Error(
          `\`${args.join(' ')}\` in ${cwd} exited ${status} with ${found} errors, where ${errors ?? 'those of its first run'} are wanted.`,
        )
      }
    },
  }
}

async function warm(trial: Trial): Promise<Trial> {
  await run(trial)
  return trial
}

function row(work: string, own: Timing, yardstick: string, other: Timing): void {
  const ratio = (own.milliseconds / other.milliseconds).toFixed(2)
  console.log(
    `| ${work} | ${own.milliseconds.toFixed(0)} ms | ${own.peakMiB?.toFixed(0)} MiB | ${ratio} × ${yardstick} (${other.milliseconds.toFixed(0)} ms) |`,
  )
}

function configOf(name: string, repos: string[]): string[] {
  const file = join(root, `fleet-${name}.json`)
  writeFileSync(file, JSON.stringify({ fleet: { repos } }))
  return ['--config', file]
}

function fleetConfig(count: number): string[] {
  return configOf(String(count), fleet(root, count))
}

/** @param repos Each as its git folder and a revision. */
async function auditRows(
  name: string,
  config: string[],
  repos: string[],
  count: number,
  errors?: number,
): Promise<void> {
  const audit = ['audit', ...config]
  const git = {
    command: ['xargs', '-n2', `-P${availableParallelism()}`, 'sh', '-c', GIT_ALONE],
    cwd: root,
    input: repos.join('\n'),
  }
  const times = await measure(
    { git, cold: product(audit, root, 'empty', errors), warm: await warm(product(audit, root, 'warm', errors)) },
    count,
  )
  row(`${name}, empty cache`, times.cold, 'git alone', times.git)
  row(`${name}, nothing changed`, times.warm, 'git alone', times.git)
}

/** A fleet against a tenth of it, and the merge of its shards. */
async function tenfoldRows(name: string, tenth: string[], whole: string[], errors?: number): Promise<void> {
  const small = await runOnce(product(['audit', ...tenth], root, 'empty'))
  const large = await runOnce(product(['audit', ...whole], root, 'empty', errors))
  row(`${name}, empty cache`, large, 'a tenth of them', small)

  // The shards read the cache that the run above has filled.
  const parts = Array.from({ length: 10 }, (_, index) => join(root, `part-${index + 1}.json`))
  for (const [index, part] of parts.entries()) {
    const shard = product(['audit', ...whole, '--shard', `${index + 1}/10`, '--inventory-out', part], root, 'empty')
    await run({ ...shard, prepare: undefined })
  }
  const merge = await runOnce(product(['audit', ...parts.flatMap(part => ['--inventory', part])], root, 'warm', errors))
  const size = parts.reduce((sum, part) => sum + statSync(part).size, 0) / 2 ** 20
  row(`Merging their 10 inventories (${size.toFixed(0)} MiB)`, merge, 'their audit', large)
}

const sections: Record<string, () => Promise<void>> = {
  async check() {
    const inputs =
      realRepos.length > 0
        ? realRepos.map(path => ({ cwd: resolve(path), errors: undefined }))
        : [{ cwd: monorepo(root, 200), errors: plantedIn(200) }]
    for (const { cwd, errors } of inputs) {
      const node = { command: [process.execPath, '-e', '0'], cwd }
      const check = (cache: 'empty' | 'warm', ...flags: string[]): Trial =>
        product(['check', '.', ...flags], cwd, cache, errors)
      const against = async (
        work: string,
        own: Trial,
        yardstick: string = '`node -e 0`',
        other: Trial = node,
      ): Promise<void> => {
        const times = await measure({ own, other }, rounds)
        row(`${basename(cwd)}: ${work}`, times.own, yardstick, times.other)
      }
      const dependencies = check('empty', '--only', 'version/dependency-mismatch')
      const peer = options.syncpack ? { command: [resolve(options.syncpack), 'lint'], cwd } : undefined
      await against('dependencies only, empty cache', dependencies, peer && '`syncpack lint`', peer)
      await against('empty cache', check('empty'))
      await against('nothing changed', await warm(check('warm')))
      const source = sourceFileOf(cwd)
      if (source === undefined) continue
      const saved = readFileSync(source)
      let edits = 0
      const editing = (added: (count: number) => string): Trial => ({
        ...check('warm'),
        prepare: () => writeFileSync(source, `${saved}\n${added(++edits)}\n`),
      })
      try {
        await against(
          'after an edit',
          editing(count => `export const edit${count} = 0`),
        )
        await against(
          'after a new import',
          editing(count => `import 'edit-${count}'`),
        )
      } finally {
        writeFileSync(source, saved)
      }
    }
  },

  async packages() {
    const trialOf = (count: number): Trial => product(['check', '.'], monorepo(root, count), 'empty', plantedIn(count))
    const times = await measure({ small: trialOf(200), large: trialOf(2000) }, Math.min(rounds, 7))
    row('2,000 packages, empty cache', times.large, '200 packages', times.small)
  },

  async real() {
    if (options.fleet === undefined) return
    const specs: string[] = JSON.parse(readFileSync(options.fleet, 'utf8')).fleet.repos
    const places = specs.map(spec => parseSpec(spec, dirname(options.fleet!)))
    const config = ['--config', resolve(options.fleet)]
    const repos = places.map(({ location, ref = 'HEAD' }) => `${location} ${ref}`)
    await auditRows(`${specs.length} real repos`, config, repos, Math.min(rounds, 5))
    const copies = Array.from({ length: 10 }, (_, copy) =>
      places.map(({ location, ref = 'HEAD' }, index) => `r${copy}-${index}=${location}#${ref}`),
    )
    await tenfoldRows(`${10 * specs.length} real repos`, config, configOf('tenfold', copies.flat()))
  },

  fleet: () =>
    auditRows(
      '1,000 bare repos',
      fleetConfig(1000),
      fleet(root, 1000).map(path => `${path} HEAD`),
      fleetRounds,
      plantedIn(1000),
    ),

  async large() {
    await tenfoldRows('10,000 bare repos', fleetConfig(1000), fleetConfig(10_000), plantedIn(10_000))
  },

  async remote() {
    const hub: Hub = await (await import(LOCAL_GITHUB)).LocalGitHub.start()
    try {
      for (const path of fleet(root, 1000)) hub.add(`acme/${basename(path, '.git')}`, join(root, path))
      const audit = product(['audit', 'github:acme/*'], root, 'warm', plantedIn(1000))
      for (const state of ['empty cache', 'nothing changed']) {
        const before = [hub.count('api'), hub.count('fetch')] as const
        const { milliseconds } = await run({
          ...audit,
          env: { ...hub.env, FLEET_DRIFT_CACHE: join(root, 'cache-remote') },
        })
        console.log(
          `| 1,000 remote repos, ${state} | ${milliseconds.toFixed(0)} ms | | ${hub.count('api') - before[0]} API requests, ${hub.count('fetch') - before[1]} fetches |`,
        )
      }
    } finally {
      await hub.close()
    }
  },
}

mkdirSync(root, { recursive: true })
for (const cache of ['warm', 'remote']) rmSync(join(root, `cache-${cache}`), { recursive: true, force: true })
console.log(
  `${availableParallelism()} × ${cpus()[0]?.model}, Node ${process.versions.node}\n\n| Work | Time | Peak memory | Against |\n| --- | --- | --- | --- |`,
)
for (const name of options.only.split(',')) {
  const section = sections[name]
  if (!section) throw new Error(`--only names "${name}". Use some of: ${Object.keys(sections).join(', ')}.`)
  await section()
}
