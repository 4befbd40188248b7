import { nameOf } from '@fleet-drift/core'

const NOISE = /^[ \t]*#.*|\\\r?\n|\$\{\{[^}\n]{0,200}\}\}/gm
/** The first word of each command, past keywords, assignments and wrappers with their options. */
const COMMAND =
  /(?:^|[;&|(){`])[ \t]{0,80}(?:(?:if|then|do|else|!|env|sudo|exec|time|timeout|nice|command|cross-env|xvfb-run|xargs|-[\w-]{1,30}|\d{1,9}[smh]?|\w{1,80}=(?:"[^"\n]{0,200}"|[^\s"(`]{0,200}))[ \t]{1,80}){0,12}(?=["']?([^\s;&|()]{1,200}))/gm
/** A line that only prints, or only tests, whatever its text looks like. */
const QUIET = /^[ \t]*(?:echo "[^"`(\n]*"(?: >>? ?[\w"$&{}]+)?|(?:el)?if \[[^`(;\n]*\]; then)$/gm
const RUNS_OTHERS = /^(?:(?:ba|da|z)?sh|source|eval|\.)$/

/** A quick test that spares parsing the many scripts that cannot start a build. */
export function mayLaunch(script: string, isTool: (name: string) => boolean): boolean {
  const code = script.replace(NOISE, noise => (noise[0] === '$' ? '$X' : ' ')).replace(QUIET, '')
  for (const { 0: before, 1: word, index } of code.matchAll(COMMAND)) {
    // Neither the inside of `${…}` nor text that follows a `)` or `{` at once is a command.
    if (/^[){]$/.test(before) || (before[0] === '{' && code[index - 1] === '$') || word!.includes('=')) continue
    if (
      word === 'git'
        ? code.includes('submodule')
        : isTool(nameOf(word!)) || RUNS_OTHERS.test(word!) || /^\$.|\//.test(word!)
    )
      return true
  }
  return false
}
