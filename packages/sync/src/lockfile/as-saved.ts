import { groupBy, plurality } from '@fleet-drift/core'

// A scoped package may have a registry of its own, so only the archives of unscoped ones say which is the default.
const ARCHIVE = /(https?:\/\/[^\s"'@]{1,200}?\/)([\w.-]{1,214})\/-\/\2-/g

/** Keeps the repo's line ends, and keeps the address of the user's mirror out of a lockfile that never held it. */
export function asSaved(text: string, old: string, mirror: string | undefined): string {
  const usual = plurality(groupBy(old.matchAll(ARCHIVE), match => match[1]).values())?.[0]![1]
  const placed = mirror && usual && !old.includes(mirror) ? text.replaceAll(mirror, () => usual) : text
  return old.includes('\r\n') ? placed.replace(/\r?\n/g, '\r\n') : placed
}

/** npm names a project that has no name after its folder, which here is ours. */
export function withOldName(text: string, old: string): string {
  const name = /^(\{\s*"name": )"[^"]*"/
  const [kept] = name.exec(old) ?? []
  return kept === undefined ? text : text.replace(name, () => kept)
}
