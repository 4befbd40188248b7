// What can be read from a git folder directly. Starting git costs more than a whole cached check.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { isCommitId } from '@fleet-drift/core'

/** The git folder of a work tree's root. `.git` is a file in a linked work tree and in a submodule. */
export function gitDirOf(folder: string): string | undefined {
  const dotGit = join(folder, '.git')
  const stats = statSync(dotGit, { throwIfNoEntry: false })
  if (!stats?.isFile()) return stats && existsSync(join(dotGit, 'HEAD')) ? dotGit : undefined
  const target = /^gitdir: (.+)/.exec(contentOf(dotGit))?.[1]
  return target === undefined ? undefined : resolve(folder, target.trim())
}

export function isBare(folder: string): boolean {
  return ['HEAD', 'objects', 'refs'].every(name => existsSync(join(folder, name)))
}

/** The root of the work tree that holds a folder. */
export function workTreeAround(folder: string): string | undefined {
  for (let at = resolve(folder); ; at = dirname(at)) {
    if (gitDirOf(at)) return at
    if (at === dirname(at)) return undefined
  }
}

/** The commit of `HEAD`. Undefined means "ask git": the branch is unborn, or refs are kept in another way. */
export function readHead(gitDir: string): string | undefined {
  const head = contentOf(join(gitDir, 'HEAD')).trim()
  if (isCommitId(head)) return head
  const ref = /^ref: (refs\/heads\/(?!.*\.\.).+)$/.exec(head)?.[1]
  if (ref === undefined) return undefined
  const common = commonDir(gitDir)
  let commit = contentOf(join(common, ref)).trim()
  if (commit === '') {
    const packed = packedRefsIn(common)
    const at = packed.indexOf(` ${ref}\n`)
    if (at > 0) commit = packed.slice(packed.lastIndexOf('\n', at) + 1, at)
  }
  return isCommitId(commit) ? commit : undefined
}

/** Each tag's ref, with its commit. Undefined means "ask git": some are loose, or they are not kept with their commits. */
export function readPackedTags(gitDir: string): [ref: string, commit: string][] | undefined {
  const common = commonDir(gitDir)
  const loose = join(common, 'refs/tags')
  // Git packs a ref before it removes the loose one, so in this order none is missed.
  if (!statSync(loose, { throwIfNoEntry: false })?.isDirectory() || readdirSync(loose).length > 0) return undefined
  const packed = packedRefsIn(common)
  if (!/^# pack-refs with:.* fully-peeled /.test(packed)) return undefined
  return [...packed.matchAll(/^(\w+) (refs\/tags\/.+)(?:\n\^(\w+))?$/gm)].map(([, id, ref, peeled]) => [
    ref!,
    peeled ?? id!,
  ])
}

/** Whether `HEAD` or a packed branch is at this commit, which proves that the repo has it. */
export function isTip(gitDir: string, commit: string): boolean {
  return readHead(gitDir) === commit || packedRefsIn(commonDir(gitDir)).includes(`\n${commit} refs/heads/`)
}

export function isShallow(gitDir: string): boolean {
  return existsSync(join(commonDir(gitDir), 'shallow'))
}

export function originOf(gitDir: string): string | undefined {
  const section = configOf(gitDir)
    .split(/^[ \t]*\[/m)
    .find(text => text.startsWith('remote "origin"]'))
  return /^[ \t]*url[ \t]*=(.*)$/im
    .exec(section ?? '')?.[1]!
    .trim()
    .replace(/^"(.*)"$/, '$1')
    .replace(/\\(.)/g, '$1')
}

/** Whether the file system's executable bit can be believed. */
export function tracksModes(gitDir: string): boolean {
  return !/^[ \t]*filemode[ \t]*=[ \t]*false/im.test(configOf(gitDir))
}

export function usesSha1(gitDir: string): boolean {
  return !/^[ \t]*objectformat[ \t]*=(?![ \t]*sha1)/im.test(configOf(gitDir))
}

function packedRefsIn(common: string): string {
  return contentOf(join(common, 'packed-refs'))
}

function configOf(gitDir: string): string {
  return contentOf(join(commonDir(gitDir), 'config'))
}

function commonDir(gitDir: string): string {
  return resolve(gitDir, contentOf(join(gitDir, 'commondir')).trim())
}

function contentOf(file: string): string {
  try {
    return statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, 'utf8') : ''
  } catch {
    return ''
  }
}
