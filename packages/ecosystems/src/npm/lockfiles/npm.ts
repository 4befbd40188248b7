import { childPath, folderOf, messageOf, Unreadable } from '@fleet-drift/core'
import { versionIn, type LockfileText, type Lookup, type Needs } from './lookup.ts'

type Entry = ({ version?: unknown } & Partial<Record<Needs, Record<string, unknown>>>) | null
type Packages = Record<string, Entry>

export async function readNpm(text: LockfileText): Promise<Lookup> {
  const packages = await packagesIn(text)
  const textOf = (value: unknown): string | undefined => (typeof value === 'string' ? value : undefined)
  return ({ folder, name }) => {
    if (folder !== '' && !packages[folder]) return undefined
    for (let from = folder; ; from = folderOf(from)) {
      const entry = packages[childPath(from, `node_modules/${name}`)]
      if (entry) {
        return {
          version: versionIn(textOf(entry.version)),
          needs: (field, other) => textOf(entry[field]?.[other]),
          allNeeds: field => Object.entries(entry[field] ?? {}).map(([other, range]) => [other, String(range)]),
        }
      }
      if (from === '') return undefined
    }
  }
}

async function packagesIn({ chunks, keeps }: LockfileText): Promise<Packages> {
  const packages: Packages = Object.create(null)
  if (!keeps) {
    const text = [...(chunks as Iterable<string>)].join('')
    return text.trim() === '' ? packages : asJson(() => JSON.parse(text)?.packages ?? packages)
  }
  const { JSONParser } = await import('@streamparser/json')
  const parser = new JSONParser({ paths: ['$.packages.*'], keepStack: false, separator: '' })
  parser.onValue = ({ key, value }): void => {
    const [, ...installed] = String(key).split('node_modules/')
    // A manifest never gets the copy that lies inside another package.
    if (installed.length === 0 || (installed.length === 1 && keeps(installed[0]!))) packages[key!] = value as Entry
  }
  for await (const chunk of chunks) asJson(() => parser.write(chunk))
  asJson(() => parser.end())
  return packages
}

function asJson<T>(parse: () => T): T {
  try {
    return parse()
  } catch (error) {
    const problem = messageOf(error).replace(/[,.] .*/s, '')
    throw new Unreadable(`it is not valid JSON (${problem})`, 0, 'Run `npm install` to write it again.')
  }
}
