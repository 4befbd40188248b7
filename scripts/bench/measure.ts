import { spawn } from 'node:child_process'
import { once } from 'node:events'

/** One whole process to time. */
export interface Trial {
  command: string[]
  cwd: string
  env?: Record<string, string>
  input?: string
  /** Runs before each run, untimed. */
  prepare?(): void
  /** Throws if the run did not do its job. */
  verify?(output: string, status: number | null): void
}

export interface Timing {
  /** The median wall time. */
  milliseconds: number
  /** Known for Node processes only. */
  peakMiB: number | undefined
}

// Loaded into an untimed first run, which also warms the file system's cache.
const REPORT_PEAK = `--import=data:text/javascript,process.on('exit',()=>console.error('peak:'+process.resourceUsage().maxRSS))`

/** Runs the trials in turn, round after round, so that a change in the machine's load hits them all alike. */
export async function measure<K extends string>(trials: Record<K, Trial>, rounds: number): Promise<Record<K, Timing>> {
  const entries = Object.entries<Trial>(trials).map(([name, trial]) => ({
    name,
    trial,
    times: [] as number[],
    peak: 0,
  }))
  for (const entry of entries) {
    const { errors } = await run(entry.trial, { NODE_OPTIONS: REPORT_PEAK })
    entry.peak = Math.max(0, ...[...errors.matchAll(/peak:(\d+)/g)].map(match => Number(match[1])))
  }
  for (let round = 0; round < rounds; round++) {
    for (const { trial, times } of entries) times.push((await run(trial)).milliseconds)
  }
  const timings = entries.map(({ name, times, peak }) => {
    return [
      name,
      { milliseconds: times.sort((a, b) => a - b)[times.length >> 1]!, peakMiB: peak > 0 ? peak / 1024 : undefined },
    ]
  })
  return Object.fromEntries(timings)
}

export async function run(
  trial: Trial,
  extra: Record<string, string> = {},
): Promise<{ milliseconds: number; errors: string }> {
  trial.prepare?.()
  // Extra certificates triple Node's start-up time, and would flatter every ratio.
  const env = {
    ...process.env,
    NODE_EXTRA_CA_CERTS: undefined,
    GH_TOKEN: undefined,
    GITHUB_TOKEN: undefined,
    ...trial.env,
    ...extra,
  }
  const [output, errors]: [Buffer[], Buffer[]] = [[], []]
  const start = performance.now()
  const child = spawn(trial.command[0]!, trial.command.slice(1), { cwd: trial.cwd, env })
  child.stdout.on('data', (chunk: Buffer) => output.push(chunk))
  child.stderr.on('data', (chunk: Buffer) => errors.push(chunk))
  child.stdin.on('error', () => {}).end(trial.input)
  const [status] = await once(child, 'close')
  const milliseconds = performance.now() - start
  trial.verify?.(Buffer.concat(output).toString(), status)
  return { milliseconds, errors: Buffer.concat(errors).toString() }
}
