import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { isatty } from 'node:tty'
import { codeOf, printable, UserError, withoutCredentials } from '@fleet-drift/core'
import type { Observer } from '../pipeline/hosting.ts'

const CLEAR_LINE = '\r\u001b[K'
const QUIET_MILLISECONDS = 1000

let progressShown = false

export function hasColour(): boolean {
  return isatty(1) && !process.env.NO_COLOR && process.env.TERM !== 'dumb'
}

/** To standard output, or to the file that a flag named. */
export function print(text: string, file?: string, mode: 'replace' | 'append' = 'replace'): void {
  clearProgress()
  if (file === undefined) return void process.stdout.write(text)
  try {
    mkdirSync(dirname(file), { recursive: true })
    ;(mode === 'append' ? appendFileSync : writeFileSync)(file, text)
  } catch (error) {
    throw new UserError(`${file} could not be written (${codeOf(error)}). Give a path that can be.`)
  }
}

/** To standard error. The message may hold text from a repo. */
export function note(message: string): void {
  clearProgress()
  process.stderr.write(`${withoutCredentials(message).split('\n').map(printable).join('\n')}\n`)
}

/** Notes, and a line of progress once a run on a terminal has taken a second. */
export function terminalObserver(quiet: boolean | undefined, status: string = 'Listing repos…'): Observer {
  if (quiet) return {}
  if (!isatty(2) || process.env.TERM === 'dumb') return { note }
  const draw = (): void => {
    process.stderr.write(CLEAR_LINE + status)
    progressShown = true
  }
  const timer = setTimeout(() => {
    draw()
    const ticker = setInterval(() => (progressShown ? draw() : clearInterval(ticker)), 100).unref()
  }, QUIET_MILLISECONDS).unref()
  stopProgress = () => clearTimeout(timer)
  return {
    note,
    progress: (done, total) => void (status = done < total ? `Read ${done} of ${total} repos…` : 'Comparing…'),
  }
}

let stopProgress = (): void => {}

function clearProgress(): void {
  stopProgress()
  if (progressShown) process.stderr.write(CLEAR_LINE)
  progressShown = false
}
