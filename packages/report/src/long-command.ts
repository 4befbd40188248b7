import type { RenderOptions } from './options.ts'

export const SAME_REPOS = '`sync` on the repos of this report'

/** Gives each fix as a report should print it, in order: a long `sync` command stands in full only the first time. */
export function fixPrinter(options: RenderOptions): (fix: string) => string {
  let isPrinted = false
  return fix => {
    const short = referringTo('`sync` on the repos of the first command above', fix, options)
    if (short === fix || isPrinted) return short
    isPrinted = true
    return fix
  }
}

/** A fix whose long `sync` command is replaced by where to find it. */
export function referringTo(place: string, fix: string, { longArguments }: RenderOptions): string {
  const command = `Run \`fleet-drift sync ${longArguments} `
  return longArguments !== undefined && fix.startsWith(command)
    ? `Run ${place} with \`${fix.slice(command.length)}`
    : fix
}
