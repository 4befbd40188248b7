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

const REPORT_PEAK = `--import=data:text/javascript,process.on('exit',()=>console.error('peak:'+process.resourceUsage().maxRSS))`

/** Runs the trials in turn, round after round, so that a change in the machine's load hits them all alike. A first round gives the memory, and is not timed. */
export async function measure<K extends string>(trials: Record<K, Trial>, rounds: number): Promise<Record<K, Timing>> {
  const entries: { name: string; trial: Trial; first: Timing; times: number[] }[] = []
  for (const [name, trial] of Object.entries<Trial>(trials))
    entries.push({ name, trial, first: await runOnce(trial), times: [] })
  for (let round = 0; round < rounds; round++) {
    for (const { trial, times } of entries) times.push((await run(trial)).milliseconds)
  }
  const timings = entries.map(({ name, first, times }) => [
    name,
    { ...first, milliseconds: times.sort((a, b) => a - b)[times.length >> 1]! },
  ])
  return Object.fromEntries(timings)
}

export async function runOnce(trial: Trial): Promise<Timing> {
  const { milliseconds, errors } = await run(trial, { NODE_OPTIONS: REPORT_PEAK })
  const peak = /peak:(\d+)/.exec(errors)?.[1]
  return { milliseconds, peakMiB: peak === undefined ? undefined : Number(peak) / 1024 }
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
