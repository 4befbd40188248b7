import { existsSync, mkdirSync, readFileSync, realpathSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { dirname, relative } from 'node:path'
import { decode, encode, UserError, type Rule } from '@fleet-drift/core'
import { parseConfig } from '../parse.ts'
import { withAllowEntries, type NewAllowEntry } from './allow.ts'
import { emptyConfigText } from './starter.ts'

/** Adds entries to a config on disk, which is made if there is none. `home` is the folder that holds node_modules. */
export function addAllowEntries(
  file: string,
  home: string,
  entries: readonly NewAllowEntry[],
  rules: readonly Rule[],
): void {
  const exists = existsSync(file)
  const old = decode(exists ? readFileSync(file) : Buffer.from(emptyConfigText(relative(dirname(file), home))))
  const text = withAllowEntries(old.text, file, entries)
  const countIn = (config: string): number => parseConfig(config, file, rules).allow!.length
  if (countIn(text) !== countIn(old.text) + entries.length)
    throw new UserError(
      `${file} is written in a way that entries cannot be added to. Write its "allow" as a plain list.`,
    )
  mkdirSync(dirname(file), { recursive: true })
  // In one step, so that a full disk cannot cut the config short.
  const real = exists ? realpathSync(file) : file
  const fresh = `${real}.${process.pid}.tmp`
  writeFileSync(fresh, encode(text, old), { flag: 'wx', mode: exists ? statSync(real).mode : undefined })
  renameSync(fresh, real)
}
