import { setFlagsFromString } from 'node:v8'

// Node's own modules come as bytecode, which V8 takes only under the flags that it was made with.
const USED_BY_EVERY_RUN = ['node:child_process', 'node:crypto', 'node:os', 'node:timers/promises', 'node:tty']
const SHORT_RUN_MILLISECONDS = 2000

/** A check is over before V8's optimiser pays for itself, so it starts only once a run has proved long. */
export function tuneForShortRun(loadBuiltin: (name: string) => unknown): void {
  for (const name of USED_BY_EVERY_RUN) loadBuiltin(name)
  setFlagsFromString('--no-opt')
  setTimeout(() => setFlagsFromString('--opt'), SHORT_RUN_MILLISECONDS).unref()
}
