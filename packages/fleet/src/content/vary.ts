// What `vary` lets differ between copies: a repo's own name, the years of a copyright notice, and its default branch.
import { memoize, nameOf } from '@fleet-drift/core'
import type { Item } from './item.ts'

const YEARS = /\b(?:19|20)\d\d(?: ?[-–,] ?(?:(?:19|20)\d\d|present))*\b/gi
const NAME = '\uE000'

/** What may vary beside the name: the lines that can hold it, and the text itself. */
const VALUES = [
  { kind: 'year', line: /copyright|©|\(c\)/i, value: YEARS },
  {
    kind: 'branch',
    line: /branch|refs\/heads\/|^\s*- ["']?(?:main|master)["']?\s*$/i,
    value: /(?<![\w@.-])(?:main|master)(?![\w.-])/g,
  },
] as const

/** Matches any of the names that are given, one to a line. */
const patternOf = memoize((names: string) => {
  const choices = names.split('\n').sort((a, b) => b.length - a.length)
  return new RegExp(
    `(?<![A-Za-z\\d])(?:${choices.map(name => name.replace(/\W/g, '\\$&')).join('|')})(?![A-Za-z\\d])`,
    'g',
  )
})

export function nameIn(text: string, repo: string): string | undefined {
  return text.search(patternOf(nameOf(repo))) < 0 ? undefined : nameOf(repo)
}

export function countOfName(text: string, name: string | undefined): number {
  return name === undefined ? 0 : text.split(patternOf(name)).length - 1
}

/**
 * Gives what is compared of a line. Each side's name is taken out of both sides, so that a repo called `common` still
 * agrees with its source about `Makefile.common`.
 */
export function lineKeyOf({ vary }: Item, versions: readonly { name?: string }[]): (line: string) => string {
  const names = vary?.includes('repo') ? [...new Set(versions.flatMap(({ name }) => name ?? []))] : []
  const pattern = names.length > 0 ? patternOf(names.join('\n')) : undefined
  const values = VALUES.filter(({ kind }) => vary?.includes(kind))
  return line =>
    values.reduce(
      (key, { line: holder, value }) => (holder.test(line) ? key.replace(value, '\uE001') : key),
      pattern ? line.replace(pattern, NAME) : line,
    )
}

/** A line of the source that is new to a copy, with the copy's name where the source has its own, and with its years and branch. */
export function adapted(
  line: string,
  { vary }: Item,
  sourceName: string | undefined,
  repo: string,
  copy: string,
): string {
  const own = VALUES.filter(({ kind, line: holder }) => vary?.includes(kind) && holder.test(line)).reduce(
    (text, { line: holder, value }) => {
      const [held] = copy.split('\n').flatMap(row => (holder.test(row) ? (row.match(value) ?? []) : []))
      return held === undefined ? text : text.replace(value, held)
    },
    line,
  )
  if (sourceName === undefined) return own
  return own.replace(patternOf(sourceName), (name, offset: number) => {
    const [before, after] = [own.slice(0, offset), own.slice(offset + name.length)]
    const [prefix, suffix] = [/[\w-]*$/.exec(before)![0], /^(?:\/[\w.-]*|[\w-]*)/.exec(after)![0]]
    // In `hub/tools` it may be the owner, and `docker-hub` is another word, unless the copy has those with its own name.
    const isAlone =
      prefix === '' && (suffix === '' || (suffix.startsWith('/') && /(?:^|[^\w.-])[\w-]+\/$/.test(before)))
    return isAlone || copy.includes(prefix + nameOf(repo) + suffix) ? nameOf(repo) : name
  })
}
