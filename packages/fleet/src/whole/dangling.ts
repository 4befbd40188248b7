// The proof that nothing dangles: what a change of shared content newly needs is there, and what relied on it still works.
import {
  decode,
  gitIgnored,
  ignoredByPatterns,
  isBinary,
  nameOf,
  reasonOf,
  thingOf,
  withLf,
  type EditedFile,
  type FileState,
  type Reason,
  type Repo,
} from '@fleet-drift/core'
import { constraintFor, ecosystems } from '@fleet-drift/ecosystems'
import { isTooling } from '@fleet-drift/judge'
import { isMajorMove, nearestAbove, placeOf, trails } from '@fleet-drift/pins'
import type { FleetRepo } from '../fleet.ts'
import type { ContentTarget } from '../target.ts'
import { gapsInCallers } from './callers.ts'
import { undefinedIn, wordsIn } from './definitions.ts'
import type { Comparison, Gap } from './gap.ts'
import { brokenCall, dangling, ignoresTracked, staleLockfile, writtenForLater } from './guards.ts'
import { linesThatName, pathNamedIn, pathWordsIn } from './paths.ts'
import { NAMEABLES, type Reference } from './references.ts'
import { chosenVersion } from './written-for.ts'

/** The lines of an edited file that can name something. */
interface Rewrite {
  file: string
  old: string[]
  current: string[]
}

/** @param targets By the file that each is written to. */
export async function gapsIn(comparison: Comparison, targets: ReadonlyMap<string, ContentTarget[]>): Promise<Gap[]> {
  const gaps: Gap[] = []
  for (const edited of comparison.files) {
    const references = targets.get(edited.file)?.flatMap(target => target.references ?? []) ?? []
    gaps.push(...staleLockfiles(edited, comparison))
    if (references.length > 0) gaps.push(...(await gapsInRewrite(rewriteOf(edited), references, comparison)))
  }
  return [
    ...gaps,
    ...(await gapsInCallers(comparison)),
    ...(await newlyBrokenCalls(comparison)),
    ...(await newlyIgnored(comparison)),
  ]
}

async function gapsInRewrite(
  { file, old, current }: Rewrite,
  references: readonly Reference[],
  { before, after }: Comparison,
): Promise<Gap[]> {
  const [oldPaths, paths] = [pathWordsIn(old), pathWordsIn(current)]
  const [oldWords, words] = [wordsIn(old), wordsIn(current)]
  const gaps: Gap[] = []
  const add = (message: string, subjects: string[]): void =>
    void gaps.push({ reason: reasonOf(dangling, message), subjects })

  for (const { noun, name, word, files, uses = [] } of references.filter(reference => paths.has(reference.word))) {
    if (noun === 'untracked file' && !oldPaths.has(word) && !after.exists(name) && !(await isNamedIn(before, name)))
      add(`${file} names ${name}, which its source does not track, and nothing here shows that this repo has it`, [])
    if (noun !== 'file' && noun !== 'folder') continue
    const found = after.exists(name) ? name : pathNamedIn(after, file, word)
    if (found === undefined) {
      if (!oldPaths.has(word))
        add(
          `${file} names the ${noun} ${name}, which this repo lacks`,
          (files ?? [name]).map(path => `file:${path}`),
        )
      continue
    }
    const newlyUsed = uses.filter(used => words.has(used) && !(oldWords.has(used) && oldPaths.has(word)))
    const text = newlyUsed.length > 0 ? ((await after.text(found)) ?? '') : ''
    const lacking = undefinedIn(found, text, newlyUsed)
    if (lacking.length > 0)
      add(`${file} uses ${lacking.join(', ')}, which this repo's ${found} does not define`, [`file:${found}`])
  }
  for (const { noun, namedIn, offeredBy } of NAMEABLES) {
    const wanted = new Set(references.filter(reference => reference.noun === noun).map(({ name }) => name))
    if (wanted.size === 0) continue
    const [had, offered] = [new Set(namedIn(old, file).map(({ name }) => name)), await offeredBy(after, file, file)]
    const lacking = new Set(
      namedIn(current, file)
        .map(({ name }) => name)
        .filter(name => wanted.has(name) && !had.has(name) && !offered.has(name)),
    )
    for (const name of lacking)
      add(`${file} names the ${noun} ${name}, which this repo ${noun === 'secret' ? 'uses nowhere else' : 'lacks'}`, [
        `${noun}:${name}`,
      ])
  }
  return gaps
}

/** `sync` refreshes some lockfiles itself. Any other has to come along with its manifest. */
function staleLockfiles({ file }: EditedFile, { after, files }: Comparison): Gap[] {
  return ecosystems
    .flatMap(({ lockfiles = [] }) => lockfiles)
    .filter(({ manifest, isRefreshedBySync }) => manifest === nameOf(file) && !isRefreshedBySync)
    .flatMap(({ name, refresh }) => {
      const lockfile = nearestAbove(after, file, name)
      if (lockfile === undefined || files.some(edited => edited.file === lockfile)) return []
      return [
        {
          reason: reasonOf(staleLockfile, `${lockfile} records ${file}, so \`${refresh}\` may have to run after it`),
          subjects: [`file:${lockfile}`],
        },
      ]
    })
}

async function isNamedIn(repo: Repo, path: string): Promise<boolean> {
  return (await repo.search(repo.files.filter(isTooling), path)).length > 0
}

async function newlyIgnored({ before, after, files }: Comparison): Promise<Gap[]> {
  const edited = files.find(({ file }) => file === '.gitignore')
  if (!edited) return []
  const old = new Set(textIn(edited.before).split('\n'))
  // The whole list is slow to match, so the new patterns go first.
  const isCovered = ignoredByPatterns(
    textIn(edited.after)
      .split('\n')
      .filter(pattern => !old.has(pattern)),
  )
  const [wasIgnored, isIgnored] = [await before.once(gitIgnored), await after.once(gitIgnored)]
  const first = after.files.find(path => isCovered(path) && isIgnored(path) && !wasIgnored(path))
  if (first === undefined) return []
  const message = `git would ignore files that this repo tracks, such as ${first}`
  return [{ reason: reasonOf(ignoresTracked, message), subjects: [] }]
}

async function newlyBrokenCalls({ before, after, files }: Comparison): Promise<Gap[]> {
  const edited = files.map(({ file }) => file)
  const found = await Promise.all(ecosystems.map(({ brokenBy }) => brokenBy?.(before, after, edited) ?? []))
  return found.flat().map(({ message, files: involved }) => ({
    reason: reasonOf(brokenCall, message),
    subjects: involved.map(file => `file:${file}`),
  }))
}

/** Shared content may be written for a later tool or package than this repo has. */
export function reasonsOfVersions(
  files: readonly EditedFile[],
  targets: ReadonlyMap<string, ContentTarget[]>,
  repo: FleetRepo,
): Reason[] {
  return files.flatMap(edited => {
    const needs = targets.get(edited.file)?.flatMap(({ writtenFor = [] }) => writtenFor) ?? []
    return needs.flatMap(({ subject, version, words = [] }) => {
      const [own, needed] = [chosenVersion(repo, subject), constraintFor(subject, version)]
      if (!own || !needed || !trails(own.constraint, needed)) return []
      const { old, current } = rewriteOf(edited)
      const isNewlyUsed = current.some(line => words.some(word => line.includes(word)) && !old.includes(line))
      if (!isNewlyUsed && !isMajorMove(own.constraint, needed)) return []
      const message = `${edited.file} is known to work only with ${thingOf(subject)} ${version} or later, and ${placeOf(own.pin)} has ${own.pin.value}`
      return [reasonOf(writtenForLater, message)]
    })
  })
}

function rewriteOf({ file, before, after }: EditedFile): Rewrite {
  return { file, old: linesThatName(file, textIn(before)), current: linesThatName(file, textIn(after)) }
}

function textIn(state: FileState | undefined): string {
  return state && !isBinary(state.bytes) ? withLf(decode(state.bytes).text) : ''
}
