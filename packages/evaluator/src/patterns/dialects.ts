// Each tool that a workflow meets has pattern rules of its own.
import { folderOf, type Matcher } from '@fleet-drift/core'
import { ANYTHING, automaton, FOLDERS, literal, ONE, STAR, type Part } from './automaton.ts'

const TOKEN = /\*+\/?|\\.|\[[^[\]]+\]|./gs

export function isGlob(text: string): boolean {
  return /[*?[]/.test(text)
}

/** The folder that every match lies in. */
export function fixedFolder(glob: string): string {
  return folderOf(glob.slice(0, `${glob}*`.search(/[*?[+\\]/)))
}

/** Paths, as a shell, `hashFiles` and `COPY` match them: only a whole `**` segment crosses folders. */
export function pathGlob(glob: string): Matcher {
  return compile(glob, (token, at) => {
    if (token === '?') return [ONE]
    if (token[0] !== '*') return undefined
    const opensSegment = at === 0 || glob[at - 1] === '/'
    if (opensSegment && token === '**/') return FOLDERS
    if (opensSegment && token === '**' && at + 2 === glob.length) return [ANYTHING]
    return [STAR, ...slashOf(token)]
  })
}

/** `.dockerignore`: `**` is whole folders wherever it stands, and any text at the end or before a plain ending. */
export function dockerGlob(glob: string): Matcher {
  return compile(glob, (token, at) => {
    if (token === '?') return [ONE]
    const takesAnyText = at + 2 === glob.length || (at === 0 && !isGlob(glob.slice(2)))
    if (token.startsWith('**')) return token === '**' && takesAnyText ? [ANYTHING] : FOLDERS
    return token[0] === '*' ? [STAR, ...slashOf(token)] : undefined
  })
}

/** Plain text, as `case` and `find -path` match it: `/` is not special. */
export function textGlob(glob: string): Matcher {
  return compile(glob, token => {
    if (token === '?') return [{ accepts: () => true }]
    return token[0] === '*' ? [ANYTHING, ...slashOf(token)] : undefined
  })
}

/** `on.<event>.paths`: `?` and `+` repeat the character before, and `**` crosses folders wherever it stands. */
export function filterGlob(glob: string): Matcher {
  return compile(glob, (token, _, parts) => {
    if (token.startsWith('**')) return token.endsWith('/') ? FOLDERS : [ANYTHING]
    if (token[0] === '*') return [STAR, ...slashOf(token)]
    const previous = token === '?' || token === '+' ? parts.pop() : undefined
    return previous && [token === '?' ? { ...previous, skips: 1 } : { ...previous, repeats: true }]
  })
}

/** Also matches everything under a folder that the glob matches. */
export function withContents(glob: string): Matcher {
  const [self, below] = [pathGlob(glob), pathGlob(`${glob}/**`)]
  return path => glob === '' || self(path) || below(path)
}

/** The last pattern that matches decides, and one that opens with `!` says no. */
export function lastMatchWins(patterns: readonly string[], dialect: (glob: string) => Matcher): Matcher {
  const rules = patterns.map(pattern => ({ wanted: pattern[0] !== '!', matches: dialect(pattern.replace(/^!/, '')) }))
  return path => rules.findLast(({ matches }) => matches(path))?.wanted ?? false
}

/** `special` gives the parts of a token that the dialect treats in its own way. */
function compile(glob: string, special: (token: string, at: number, parts: Part[]) => Part[] | undefined): Matcher {
  const parts: Part[] = []
  for (const { 0: token, index } of glob.matchAll(TOKEN)) {
    const isClass = token.length > 1 && token[0] === '['
    parts.push(...(special(token, index, parts) ?? [isClass ? characterClass(token) : literal(token.at(-1)!)]))
  }
  return automaton(parts)
}

function slashOf(token: string): Part[] {
  return token.endsWith('/') ? [literal('/')] : []
}

function characterClass(token: string): Part {
  const negated = token[1] === '!' || token[1] === '^'
  const ranges = token.slice(negated ? 2 : 1, -1).match(/.-.|./gs) ?? []
  return { accepts: char => negated !== ranges.some(range => range[0]! <= char && char <= range.at(-1)!) }
}
