import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, relative } from 'node:path'
import { codeOf, decode, encode, Unreadable, UserError, type Encoding, type Rule } from '@fleet-drift/core'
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
  replaceFile(exists ? realpathSync(file) : file, encoded(file, text, old))
}

function encoded(file: string, text: string, encoding: Encoding): Buffer {
  try {
    return encode(text, encoding)
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error
    throw new UserError(`${file} cannot hold the new entry: ${error.message}. ${error.fix}`)
  }
}

/** In one step, so that a full disk cannot cut the config short. */
function replaceFile(file: string, bytes: Buffer): void {
  const fresh = `${file}.${process.pid}.tmp`
  try {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(fresh, bytes, { flag: 'wx' })
    if (existsSync(file)) chmodSync(fresh, statSync(file).mode)
    renameSync(fresh, file)
  } catch (error) {
    if (existsSync(fresh)) rmSync(fresh)
    throw new UserError(
      `${file} could not be written (${codeOf(error)}), and was left as it is. Check its folder's space and permissions.`,
    )
  }
}
